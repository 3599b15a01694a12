package idpc.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class LooseIndexTest {
    @Test
    void theShortcutsForAsciiAndLatinAgreeWithUnicodeNormalisation() {
        Random random = new Random(1);
        for (int bound : new int[] {0x80, 0x82, 0x250, 0x252, 0x400}) {
            for (int i = 0; i < 5000; i++) {
                String text = new String(random.ints(4, 0, bound).toArray(), 0, 4);
                assertThat(LooseIndex.unaccented(text)).isEqualTo(Accents.removed(LooseIndex.fold(text)));
            }
        }
    }
}
