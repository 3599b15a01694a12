package idpc.release;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.api.Idpc;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiCompatibilityTest {
    @TempDir
    Path folder;

    @Test
    void theApiKeepsEveryPromiseOfEveryRelease() throws Exception {
        Set<String> today = ApiListing.of(Path.of(
                Idpc.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
        List<Path> releases;
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/released-api"))) {
            releases = files.toList();
        }
        assertThat(releases).hasSizeGreaterThanOrEqualTo(2);
        for (Path release : releases) {
            List<String> promises = Files.readAllLines(release);
            assertThat(promises).contains("Idpc: static Idpc start()");
            assertThat(promises.stream().filter(promise -> !today.contains(promise)))
                    .as("the promises of %s that are broken", release)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A { public void f() {} }              | class A { }
            class A { public void f() {} }              | class A { protected void f() {} }
            class A { protected void f() {} }           | class A { void f() {} }
            class A { public void f(int x) {} }         | class A { public void f(long x) {} }
            class A { public void f(int... x) {} }      | class A { public void f(int[] x) {} }
            class A { public void f() {} }              | class A { public int f() { return 0; } }
            class A { public void f() {} }              | class A { public void f() throws Exception {} }
            final class A { public void f() {} }        | final class A { public static void f() {} }
            class A { public void f() {} }              | class A { public final void f() {} }
            class A { public Comparable<Long> x; }      | class A { public Comparable<Byte> x; }
            class A { public int x; }                   | class A { public final int x = 0; }
            class A { }                                 | final class A { }
            class A { }                                 | abstract class A { }
            class A { }                                 | class A { public A(int x) {} }
            class A<T> { }                              | class A<T extends Number> { }
            class A implements Cloneable { }            | class A { }
            class A extends RuntimeException { }        | class A extends Exception { }
            class A { public static class B {} }        | class A { static class B {} }
            class A { public static class B {} }        | class A { public class B {} }
            abstract class A { }                        | abstract class A { protected abstract void f(); }
            abstract class A { }                        | abstract class A { abstract void f(); }
            interface A { }                             | interface A { void f(); }
            interface A { }                             | interface A extends Runnable { }
            interface A { default void f() {} }         | interface A { void f(); }
            interface A { }                             | sealed interface A { record B() implements A {} }
            enum A { X, Y }                             | enum A { X }
            record A(int x) { }                         | record A(int x, int y) { }
            """)
    void aBreakingChangeTakesAPromiseAway(String before, String after) throws Exception {
        assertThat(listing(after).containsAll(listing(before))).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A { public void f() {} }              | class A { public void f() {} public void f(int x) {} }
            class A { public void f() {} }              | class A { public synchronized void f() {} }
            class A { private int x; void f() {} }      | class A { }
            class A { }                                 | class A implements Cloneable { public static class B {} }
            final class A { }                           | class A { }
            class A { private A() {} }                  | final class A { private A() {} }
            class A { public void f() {} }              | class A extends B { } class B { public void f() {} }
            interface A { }                             | interface A { default void f() {} }
            enum A { X }                                | enum A { X, Y }
            """)
    void aCompatibleChangeKeepsEveryPromise(String before, String after) throws Exception {
        assertThat(listing(after)).containsAll(listing(before));
    }

    private Set<String> listing(String type) throws Exception {
        Path classes = Files.createTempDirectory(folder, "classes");
        Path source = Files.writeString(classes.resolve("A.java"), "package idpc.api; public " + type);
        String[] arguments = {"-proc:none", "-cp", classes.toString(), "-d", classes.toString(), source.toString()};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        return ApiListing.of(classes);
    }
}
