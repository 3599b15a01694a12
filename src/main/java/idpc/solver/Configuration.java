package idpc.solver;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import idpc.network.InputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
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

    /** A size in bytes, where zero stands for one part in {@code divisor} of the heap. */
    public static long bytesOrShareOfHeap(Config config, String key, int divisor) {
        long bytes = config.getBytes(key);
        return bytes == 0 ? Runtime.getRuntime().maxMemory() / divisor : bytes;
    }

    public static InetAddress address(String host) {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new InputException("the host " + InputException.quote(host) + " is unknown");
        }
    }
}
