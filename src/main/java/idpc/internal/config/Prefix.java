package idpc.internal.config;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An IP address, or a CIDR prefix. */
public record Prefix(InetAddress address, int length) {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";

    /** Only literals match, so that no text is ever sent to a name server. */
    private static final Pattern FORM =
            Pattern.compile("((?:" + OCTET + "\\.){3}" + OCTET + "|\\p{XDigit}*:[\\p{XDigit}:.]+)(?:/(\\d{1,3}))?");

    /** Null unless the text is an IP address, perhaps with a prefix length. */
    public static @Nullable Prefix parse(String text) {
        Matcher parts = FORM.matcher(text);
        try {
            if (!parts.matches()) {
                return null;
            }
            InetAddress address = InetAddress.getByName(Hosts.inUrlForm(parts.group(1)));
            int bits = 8 * address.getAddress().length;
            int length = parts.group(2) == null ? bits : Integer.parseInt(parts.group(2));
            return length > bits ? null : new Prefix(address, length);
        } catch (UnknownHostException malformed) {
            return null;
        }
    }

    public boolean contains(InetAddress other) {
        byte[] own = address.getAddress();
        byte[] theirs = other.getAddress();
        return own.length == theirs.length
                && new BigInteger(1, own).xor(new BigInteger(1, theirs)).bitLength() <= 8 * own.length - length;
    }
}
