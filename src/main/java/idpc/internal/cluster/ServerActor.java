package idpc.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.PostStop;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.cluster.MemberStatus;
import akka.cluster.typed.Cluster;
import idpc.internal.result.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The serving node's end of the protocol. It lives as long as one membership; the dispatcher outlives it. */
final class ServerActor extends AbstractBehavior<Protocol> {
    static final ServiceKey<Protocol> KEY = ServiceKey.create(Protocol.class, "server");

    private final Dispatcher dispatcher;
    private final Function<String, Path> networkFiles;
    private final Map<ActorRef<?>, String> addresses = new HashMap<>();
    private final Map<Long, ByteArrayOutputStream> partialReports = new HashMap<>();

    private ServerActor(ActorContext<Protocol> context, Dispatcher dispatcher, Function<String, Path> networkFiles) {
        super(context);
        this.dispatcher = dispatcher;
        this.networkFiles = networkFiles;
        context.getSystem().receptionist().tell(Receptionist.register(KEY, context.getSelf()));
    }

    static Behavior<Protocol> create(Dispatcher dispatcher, Function<String, Path> networkFiles) {
        return Behaviors.supervise(
                        Behaviors.<Protocol>setup(context -> new ServerActor(context, dispatcher, networkFiles)))
                .onFailure(SupervisorStrategy.resume());
    }

    @Override
    public Receive<Protocol> createReceive() {
        return newReceiveBuilder()
                .onMessage(Protocol.Offer.class, this::onOffer)
                .onMessage(Protocol.Fetch.class, this::onFetch)
                .onMessage(Protocol.Report.class, this::onReport)
                .onSignal(Terminated.class, gone -> removeWorkers(List.of(gone.getRef())))
                .onSignal(PostStop.class, stop -> removeWorkers(List.copyOf(addresses.keySet())))
                .build();
    }

    private Behavior<Protocol> onOffer(Protocol.Offer offer) {
        ActorRef<Protocol.Assigned> worker = offer.worker();
        String address = ClusterMembership.text(worker.path().address());
        if (!addresses.containsKey(worker)) {
            // A worker from before this node restarted can still send to it. Only a member's end would be reported.
            if (!isMember(worker)) {
                return this;
            }
            // A worker on a fixed port can restart before the end of its previous process has been detected.
            removeWorkers(addresses.keySet().stream()
                    .filter(known -> address.equals(addresses.get(known)))
                    .toList());
            addresses.put(worker, address);
            getContext().watch(worker);
        }
        dispatcher.offer(address, offer, worker::tell);
        partialReports.keySet().removeIf(attempt -> !dispatcher.isCurrent(attempt));
        return this;
    }

    private boolean isMember(ActorRef<?> worker) {
        for (akka.cluster.Member member :
                Cluster.get(getContext().getSystem()).state().getMembers()) {
            if (member.address().equals(worker.path().address())) {
                return member.status().equals(MemberStatus.up())
                        || member.status().equals(MemberStatus.weaklyUp());
            }
        }
        return false;
    }

    private Behavior<Protocol> onFetch(Protocol.Fetch fetch) {
        if (fetch.network() != null) {
            Path file = networkFiles.apply(fetch.network());
            getContext()
                    .getSystem()
                    .dispatchers()
                    .lookup(DispatcherSelector.blocking())
                    .execute(() -> fetch.replyTo().tell(read(file, fetch.offset())));
        } else {
            byte[] job = dispatcher.jobJson(fetch.attempt());
            if (job != null) {
                fetch.replyTo().tell(Protocol.chunkOf(job, (int) fetch.offset()));
            }
        }
        return this;
    }

    private static Protocol.Chunk read(Path file, long offset) {
        try (FileChannel channel = FileChannel.open(file)) {
            return new Protocol.Chunk(
                    Channels.newInputStream(channel.position(offset)).readNBytes(Protocol.CHUNK_BYTES), channel.size());
        } catch (IOException e) {
            // The worker finds that an empty file does not match its hash, and fails the solve. With no answer it would
            // ask for ever.
            return new Protocol.Chunk(new byte[0], 0);
        }
    }

    /**
     * Collects a report's chunks. One that is out of order gets no answer, so the worker times out and sends the report
     * from its start.
     */
    private Behavior<Protocol> onReport(Protocol.Report report) {
        ByteArrayOutputStream bytes =
                report.offset() == 0 ? new ByteArrayOutputStream() : partialReports.get(report.attempt());
        if (bytes == null || bytes.size() != report.offset()) {
            return this;
        }
        bytes.writeBytes(report.chunk().bytes());
        if (bytes.size() < report.chunk().total()) {
            partialReports.put(report.attempt(), bytes);
        } else {
            partialReports.remove(report.attempt());
            dispatcher.onReport(report.attempt(), Json.read(bytes.toString(UTF_8), Protocol.LatestEvent.class));
        }
        report.replyTo().tell(new Protocol.Received(report.attempt()));
        return this;
    }

    private Behavior<Protocol> removeWorkers(List<? extends ActorRef<?>> workers) {
        workers.stream().map(addresses::remove).filter(Objects::nonNull).forEach(dispatcher::removeWorker);
        return this;
    }
}
