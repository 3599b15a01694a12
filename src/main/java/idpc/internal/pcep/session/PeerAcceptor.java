package idpc.internal.pcep.session;

import org.jspecify.annotations.Nullable;

/** What the sessions are for. */
public interface PeerAcceptor {
    /** Why no session can be had now, or null if one can. A connection that is refused is closed before any Open. */
    @Nullable
    String refusal();

    /** Called once a session is up. An earlier session of the same address has had its last call by then. */
    PeerListener accept(Peer peer);
}
