package idpc.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import akka.http.javadsl.model.HttpMethods;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.HttpResponse;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.config.Configuration;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class RouterTest {
    @Test
    void anErrorInAHandlerIsA500AndALogLine() {
        Endpoint broken = new Endpoint(HttpMethods.GET, "/broken", call -> {
            throw new StackOverflowError("on purpose");
        });
        Router router = new Router(
                List.of(broken),
                new AccessControl(
                        Configuration.load(Map.of("idpc.server.token", "")).getConfig("idpc.server"),
                        InetAddress.getLoopbackAddress()),
                new StaticFiles(Runnable::run),
                new JsonBodies(new MemoryBudget(0), Runnable::run, null),
                null,
                new SimpleMeterRegistry());
        Logger logger = (Logger) LoggerFactory.getLogger(Replies.class);
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        logger.addAppender(log);
        logger.setAdditive(false);
        try {
            HttpResponse reply = router.answer(HttpRequest.GET("http://localhost/broken"), new HangUp())
                    .toCompletableFuture()
                    .join();
            assertThat(reply.status().intValue()).isEqualTo(500);
            assertThat(log.list)
                    .anyMatch(line -> line.getThrowableProxy().getMessage().equals("on purpose"));
        } finally {
            logger.detachAppender(log);
            logger.setAdditive(true);
        }
    }
}
