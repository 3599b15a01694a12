package idpc.internal.evolution;

/** Whether a mating governed by the RMP of two tasks beat the parent whose skill factor the child took. */
public record Lesson(int task, int otherTask, boolean succeeded) {}
