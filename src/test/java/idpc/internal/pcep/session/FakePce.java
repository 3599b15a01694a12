package idpc.internal.pcep.session;

import idpc.internal.pcep.wire.Constraints;
import idpc.internal.pcep.wire.Fault;
import idpc.internal.pcep.wire.Hop;
import idpc.internal.pcep.wire.Reply;
import idpc.internal.pcep.wire.Report;
import idpc.internal.pcep.wire.Request;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;

/** An acceptor that records its calls, and answers as a test tells it to. */
final class FakePce implements PeerAcceptor {
    static final Reply FOUND = new Reply.Found(List.of(new Hop.Label(16_002)), Constraints.NONE);

    final BlockingQueue<Peer> peers = new LinkedBlockingQueue<>();

    /** Each report and refused update, and the words "up", "synchronised" and "closed". */
    final List<Object> calls = new CopyOnWriteArrayList<>();

    volatile String refusal;
    volatile Function<Request, CompletionStage<Reply>> answers = request -> CompletableFuture.completedStage(FOUND);
    volatile CompletionStage<?> reportOutcome = CompletableFuture.completedStage(true);

    @Override
    public String refusal() {
        return refusal;
    }

    @Override
    public PeerListener accept(Peer peer) {
        calls.add("up");
        peers.add(peer);
        return new PeerListener() {
            @Override
            public CompletionStage<Reply> onRequest(Request request) {
                return answers.apply(request);
            }

            @Override
            public CompletionStage<?> onReport(Report report) {
                calls.add(report);
                return reportOutcome;
            }

            @Override
            public CompletionStage<?> onSynchronised() {
                calls.add("synchronised");
                return CompletableFuture.completedStage(true);
            }

            @Override
            public void onUpdateRefused(long srpId, Fault fault) {
                calls.add(Map.entry(srpId, fault));
            }

            @Override
            public void onClosed() {
                calls.add("closed");
            }
        };
    }
}
