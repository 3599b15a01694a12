package idpc.internal.pcep.wire;

import idpc.internal.config.Hosts;
import java.util.HexFormat;

/** Messages written as text: objects apart by semicolons, each as its class, its type with its flags, and its body. */
final class Hex {
    private Hex() {}

    /** Adds the common header and all lengths. */
    static byte[] message(int type, String objects) {
        StringBuilder all = new StringBuilder();
        for (String object : objects.replace(" ", "").split(";", -1)) {
            if (!object.isEmpty()) {
                all.append(object, 0, 4)
                        .append("%04x".formatted(object.length() / 2 + 2))
                        .append(object.substring(4));
            }
        }
        return bytes("20%02x%04x".formatted(type, all.length() / 2 + 4) + all);
    }

    static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }

    static Hop.Address hop(String address, int prefixLength, boolean isLoose) {
        return new Hop.Address(Hosts.resolve(address), prefixLength, isLoose);
    }
}
