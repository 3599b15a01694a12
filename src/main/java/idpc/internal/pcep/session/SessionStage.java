package idpc.internal.pcep.session;

import akka.stream.Attributes;
import akka.stream.FlowShape;
import akka.stream.Inlet;
import akka.stream.Outlet;
import akka.stream.stage.AbstractInHandler;
import akka.stream.stage.AbstractOutHandler;
import akka.stream.stage.AsyncCallback;
import akka.stream.stage.GraphStage;
import akka.stream.stage.GraphStageLogic;
import akka.stream.stage.TimerGraphStageLogic;
import akka.util.ByteString;
import java.io.IOException;
import java.time.Duration;

/** Connects a {@link Session} to the two directions of its TCP connection, and to the clock. */
final class SessionStage extends GraphStage<FlowShape<ByteString, ByteString>> {
    /** How long a router has to read our last messages and hang up, before the connection is reset. */
    static final Duration LINGER = Duration.ofSeconds(1);

    private static final Duration RETRY = Duration.ofMillis(20);

    private enum Timer {
        TICK,
        RETRY,
        LINGER
    }

    private final Inlet<ByteString> in = Inlet.create("pcep.in");
    private final Outlet<ByteString> out = Outlet.create("pcep.out");
    private final FlowShape<ByteString, ByteString> shape = FlowShape.of(in, out);
    private final Session session;

    SessionStage(Session session) {
        this.session = session;
    }

    @Override
    public FlowShape<ByteString, ByteString> shape() {
        return shape;
    }

    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
        return new Logic();
    }

    private final class Logic extends TimerGraphStageLogic {
        private String lossReason = "the connection was lost";

        Logic() {
            super(shape);
            setHandler(in, new AbstractInHandler() {
                @Override
                public void onPush() {
                    session.receive(grab(in));
                    advance();
                }

                @Override
                public void onUpstreamFinish() {
                    lossReason = "the router hung up";
                    if (!isClosed(out)) {
                        reset();
                    }
                }
            });
            setHandler(out, new AbstractOutHandler() {
                @Override
                public void onPull() {
                    advance();
                }
            });
        }

        @Override
        public void preStart() {
            AsyncCallback<Boolean> wake = createAsyncCallback(unused -> advance());
            session.start(() -> wake.invoke(true));
            scheduleWithFixedDelay(Timer.TICK, Session.TICK, Session.TICK);
            advance();
        }

        @Override
        public void onTimer(Object timer) {
            if (timer == Timer.LINGER) {
                reset();
            } else {
                advance();
            }
        }

        @Override
        public void postStop() {
            session.disconnected(lossReason);
        }

        private void advance() {
            session.advance();
            if (session.hasOutput() && isAvailable(out)) {
                push(out, session.takeOutput());
            }
            if (session.needsBytes() && !hasBeenPulled(in) && !isClosed(in)) {
                pull(in);
            }
            if (session.isWaiting() && !isTimerActive(Timer.RETRY)) {
                scheduleOnce(Timer.RETRY, RETRY);
            }
            if (session.hasEnded() && !isTimerActive(Timer.LINGER)) {
                scheduleOnce(Timer.LINGER, LINGER);
            }
            if (session.hasEnded() && !session.hasOutput() && !isClosed(out)) {
                complete(out);
            }
        }

        /** Only a failure makes Akka drop a connection whose peer leaves bytes unread. */
        private void reset() {
            failStage(new IOException("the PCEP session is over"));
        }
    }
}
