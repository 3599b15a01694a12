package idpc.internal.result;

/** A task's best cost fell to this, once the solve had made so many evaluations. */
public record Improvement(long evaluations, double cost) {}
