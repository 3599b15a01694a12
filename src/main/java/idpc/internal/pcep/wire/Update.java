package idpc.internal.pcep.wire;

import java.util.List;

/**
 * One request of a PCUpd (RFC 8231).
 *
 * @param keepsDelegation false to give the path back to its router
 * @param route empty if there is none
 */
public record Update(
        long srpId, int plspId, Setup setup, boolean keepsDelegation, List<Hop> route, Constraints constraints) {}
