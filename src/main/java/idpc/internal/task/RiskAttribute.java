package idpc.internal.task;

import idpc.internal.network.LinkLists;
import idpc.internal.network.Network;

/** Reads a link attribute as a task's {@code risks} does, for callers that have no task. */
public final class RiskAttribute {
    private RiskAttribute() {}

    public static LinkLists read(Network network, String name) {
        return new LinkValues(network).risks(name, warning -> {});
    }
}
