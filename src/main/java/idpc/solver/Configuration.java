package idpc.solver;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Map;

/** Loads the configuration. */
public final class Configuration {
    private Configuration() {}

    /**
     * In order of precedence: the overrides, system properties, the file named by {@code config.file}, the bundled copy
     * of {@code config/application.conf}, our settings for Akka, and Akka's own.
     */
    public static Config load(Map<String, ?> overrides) {
        return ConfigFactory.parseMap(overrides)
                .withFallback(ConfigFactory.defaultOverrides())
                .withFallback(ConfigFactory.defaultApplication())
                .withFallback(ConfigFactory.parseResources("application.conf"))
                .withFallback(ConfigFactory.parseResources("idpc/akka.conf"))
                .withFallback(ConfigFactory.defaultReferenceUnresolved())
                .resolve();
    }
}
