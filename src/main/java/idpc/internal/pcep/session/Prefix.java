package idpc.internal.pcep.session;

import idpc.internal.config.Hosts;
import idpc.internal.message.InputException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An entry of the list of allowed routers: an address, or a CIDR prefix. */
record Prefix(InetAddress address, int length) {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";

    /** Only literals match, so that no entry depends on a name server. */
    private static final Pattern FORM =
            Pattern.compile("((?:" + OCTET + "\\.){3}" + OCTET + "|\\p{XDigit}*:[\\p{XDigit}:.]+)(?:/(\\d{1,3}))?");

    static Prefix parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw invalid(text);
        }
        try {
            InetAddress address = InetAddress.getByName(Hosts.inUrlForm(parts.group(1)));
            int bits = 8 * address.getAddress().length;
            int length = parts.group(2) == null ? bits : Integer.parseInt(parts.group(2));
            if (length > bits) {
                throw invalid(text);
            }
            return new Prefix(address, length);
        } catch (UnknownHostException e) {
            throw invalid(text);
        }
    }

    private static InputException invalid(String text) {
        return new InputException("idpc.pcep.allowed: " + InputException.quote(text)
                + " is not an address or a prefix such as 192.0.2.0/24");
    }

    boolean contains(InetAddress other) {
        byte[] own = address.getAddress();
        byte[] theirs = other.getAddress();
        return own.length == theirs.length
                && new BigInteger(1, own).xor(new BigInteger(1, theirs)).bitLength() <= 8 * own.length - length;
    }
}
