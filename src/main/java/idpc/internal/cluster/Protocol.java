package idpc.internal.cluster;

import akka.actor.typed.ActorRef;
import idpc.internal.actors.SolveEvent;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Progress;
import idpc.internal.result.SolveState;
import idpc.internal.result.StopReason;
import idpc.internal.service.networks.NetworkFile;
import idpc.internal.service.networks.NetworkInfo;
import idpc.internal.service.requests.SolveSpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The messages between the serving node and its workers. Remoting may drop any message. So a message either carries its
 * sender's whole state and is sent periodically, or is a request that is repeated until it is answered.
 */
sealed interface Protocol {
    /** The size of a chunk, which must fit one of Artery's 256 KiB frames as Base64. */
    int CHUNK_BYTES = 96 << 10;

    /**
     * A worker's request for work, sent every second. The capacity includes the attempts that it already holds.
     *
     * @param evaluations since it joined
     */
    record Offer(ActorRef<Assigned> worker, int capacity, int evaluators, long evaluations) implements Protocol {}

    /** All the attempts that a worker should hold, and those of them that it should cancel. It drops any other. */
    record Assigned(List<Long> attempts, List<Long> cancelled) implements Protocol {}

    /** Asks for part of a {@link Job} by its attempt, or, if a network is named, of that network's file. */
    record Fetch(long attempt, @Nullable String network, long offset, ActorRef<Chunk> replyTo) implements Protocol {}

    record Chunk(byte[] bytes, long total) implements Protocol {}

    /** Part of a {@link LatestEvent}. Offset 0 starts a new one. */
    record Report(long attempt, int offset, Chunk chunk, ActorRef<Received> replyTo) implements Protocol {}

    record Received(long attempt) implements Protocol {}

    /** A solve, as the serving node has resolved it, and the checkpoint to go on from. It travels in chunks. */
    record Job(
            SolveSpec spec,
            SolveOptions options,
            List<NetworkDescriptor> networks,
            @Nullable Checkpoint checkpoint) {}

    /** How to read a network's file. The id is a hash of the name, the options and the content. */
    record NetworkDescriptor(String id, String name, ReadOptions options, boolean nodeTable, int readingRules) {
        static NetworkDescriptor of(NetworkInfo info) {
            return new NetworkDescriptor(
                    info.id(), info.summary().name(), info.options(), info.nodeTable(), info.readingRules());
        }

        NetworkFile file() {
            return new NetworkFile(name, options.withRules(readingRules), nodeTable);
        }
    }

    /**
     * What a worker has to tell of a solve since its last report. Routes travel as a checkpoint, which is many times
     * smaller than the result, and the serving node checks them and adds the names. It travels in chunks.
     *
     * @param progress null unless watchers should be shown something
     */
    record LatestEvent(
            SolveState state,
            @Nullable Progress progress,
            @Nullable Checkpoint checkpoint,
            List<Progress> milestones,
            List<String> warnings,
            @Nullable StopReason stopReason,
            @Nullable String error) {
        static final LatestEvent STARTED =
                new LatestEvent(SolveState.RUNNING, null, null, List.of(), List.of(), null, null);

        /** This report, with a later event added. */
        LatestEvent and(SolveEvent event) {
            if (event instanceof SolveEvent.Advanced advanced) {
                return new LatestEvent(
                        state,
                        advanced.progress(),
                        advanced.checkpoint(),
                        Stream.concat(milestones.stream(), advanced.milestones().stream())
                                .toList(),
                        advanced.best().warnings(),
                        advanced.best().stopReason(),
                        null);
            }
            if (event instanceof SolveEvent.Checkpointed saved) {
                return new LatestEvent(state, progress, saved.checkpoint(), milestones, warnings, stopReason, null);
            }
            if (event instanceof SolveEvent.Finished end) {
                LatestEvent last = end.last() == null ? this : and(end.last());
                return new LatestEvent(
                        end.state(),
                        last.progress,
                        last.checkpoint,
                        last.milestones,
                        last.warnings,
                        last.stopReason,
                        end.error());
            }
            return this;
        }
    }

    static Chunk chunkOf(byte[] whole, int offset) {
        return new Chunk(Arrays.copyOfRange(whole, offset, Math.min(whole.length, offset + CHUNK_BYTES)), whole.length);
    }
}
