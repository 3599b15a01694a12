package idpc.internal.config;

import static java.util.Objects.requireNonNullElse;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import java.io.File;
import java.util.Map;

/** Loads the configuration. */
public final class Configuration {
    private Configuration() {}

    /**
     * Loads the settings. In order of precedence they are: the overrides, system properties, the file named by
     * {@code IDPC_CONFIG} or {@code idpc.config}, the bundled copy of {@code config/application.conf}, our settings for
     * Akka, and Akka's defaults. The {@code application.conf} of a program that embeds idpc is not read.
     */
    public static Config load(Map<String, ?> overrides) {
        String file = requireNonNullElse(System.getenv("IDPC_CONFIG"), System.getProperty("idpc.config", ""));
        return ConfigFactory.parseMap(overrides)
                .withFallback(ConfigFactory.defaultOverrides())
                .withFallback(
                        file.isEmpty()
                                ? ConfigFactory.empty()
                                : ConfigFactory.parseFile(
                                        new File(file),
                                        ConfigParseOptions.defaults().setAllowMissing(false)))
                .withFallback(ConfigFactory.parseResources("idpc/application.conf"))
                .withFallback(ConfigFactory.parseResources("idpc/akka.conf"))
                .withFallback(ConfigFactory.defaultReferenceUnresolved())
                .resolve();
    }
}
