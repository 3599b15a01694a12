package idpc.internal.service.monitor;

/** A machine that solves for this server. It has completed so many solves since it last joined. */
public record WorkerInfo(String address, int running, long completed, int evaluators) {}
