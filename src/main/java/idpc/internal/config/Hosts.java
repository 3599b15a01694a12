package idpc.internal.config;

import idpc.internal.message.InputException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Host names and IP addresses, as settings and requests give them. */
public final class Hosts {
    private Hosts() {}

    public static InetAddress resolve(String host) {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new InputException("the host " + InputException.quote(host) + " is unknown");
        }
    }

    /** Reads HOST:PORT, and resolves the host. The example is for the error. */
    public static InetSocketAddress parse(String hostAndPort, int leastPort, String example) {
        Matcher parts = Pattern.compile("(.+):(0|[1-9]\\d{0,4})").matcher(hostAndPort);
        int port = parts.matches() ? Integer.parseInt(parts.group(2)) : -1;
        if (port < leastPort || port > 65_535) {
            throw new InputException(InputException.quote(hostAndPort) + " is not a HOST:PORT such as " + example);
        }
        return new InetSocketAddress(resolve(parts.group(1)), port);
    }

    /** The host as a URL writes it, which puts an IPv6 address in brackets. */
    public static String inUrlForm(String host) {
        return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    }
}
