package idpc.internal.pcep.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import idpc.internal.config.Configuration;
import idpc.internal.config.Hosts;
import idpc.internal.config.Prefix;
import idpc.internal.message.InputException;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PcepSettingsTest {
    private static final Config DEFAULTS = Configuration.load(Map.of("idpc.pcep.address", "127.0.0.1:0"));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "address = \"4189\" | not a HOST:PORT",
                "address = \"127.0.0.1:65536\" | not a HOST:PORT",
                "address = \"0.0.0.0:0\" | idpc.pcep.allowed",
                "allowed = [localhost] | is not an address or a prefix",
                "allowed = [\"10.0.0.0/33\"] | is not an address or a prefix",
                "allowed = [\"10.0.0.256\"] | is not an address or a prefix",
                "allowed = [\"1:2:3\"] | is not an address or a prefix",
                "keepalive = 64s | between 1 and 63",
                "max-sessions = 0 | idpc.pcep.max-sessions",
            })
    void namesAMistakeInTheSettings(String setting, String cause) {
        assertThatThrownBy(() -> PcepSettings.from(settings(setting)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "0.0.0.0/0, 192.0.2.1, true",
        "0.0.0.0/0, ::1, false",
        "2001:db8::/33, 2001:db8:7fff::1, true",
        "2001:db8::/33, 2001:db8:8000::, false"
    })
    void aPrefixHoldsItsAddresses(String prefix, String address, boolean isInside) {
        assertThat(Prefix.parse(prefix).contains(Hosts.resolve(address))).isEqualTo(isInside);
    }

    static Config settings(String overrides) {
        return ConfigFactory.parseString(overrides).withFallback(DEFAULTS.getConfig("idpc.pcep"));
    }
}
