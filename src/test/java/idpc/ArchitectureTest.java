package idpc;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameStartingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("idpc");

    @ParameterizedTest
    @CsvSource({
        "message, ''",
        "network, message",
        "config, message",
        "budget, ''",
        "task, message network",
        "result, message network task",
        "format, message network task result",
        "shortest, network task budget",
        "exact, network task budget shortest",
        "constrained, network task budget shortest exact",
        "paper, message network task budget shortest",
        "memetic, network task budget shortest exact paper",
        "generate, message network paper format",
        "placement, message network task result budget shortest exact constrained",
        "algorithm, message network task result budget shortest exact constrained paper memetic placement",
        "live, message network task result budget shortest placement algorithm",
        "actors, message config result budget shortest paper algorithm live",
        "store, message",
        "statistics, ''",
        "experiment, message network task result format budget shortest paper algorithm actors service statistics",
        "service, message config network task result format budget paper placement algorithm live actors store",
        "cluster, message config network task result format budget algorithm actors service",
        "http, message config network task result format budget generate live actors store service",
        "pcep, message config network task result budget shortest algorithm live actors service",
        "server, config actors store service cluster http pcep"
    })
    void eachPackageUsesOnlyThoseBelowIt(String name, String below) {
        checkArrows("idpc..", "idpc.internal.", name, below);
    }

    @ParameterizedTest
    @CsvSource({
        "requests, ''",
        "monitor, ''",
        "networks, requests",
        "paths, requests networks",
        "solves, requests monitor networks",
        "live, requests monitor networks solves"
    })
    void eachPartOfTheServiceUsesOnlyThoseBelowIt(String name, String below) {
        checkArrows("idpc.internal.service..", "idpc.internal.service.", name, below);
    }

    @ParameterizedTest
    @CsvSource({"wire, ''", "session, wire"})
    void pcepsLowerLayersUseOnlyThoseBelowThem(String name, String below) {
        checkArrows("idpc.internal.pcep..", "idpc.internal.pcep.", name, below);
    }

    /** Within the scope, the package prefix + name may use only itself and the packages listed as below it. */
    private static void checkArrows(String scope, String prefix, String name, String below) {
        String[] allowed = Arrays.stream((name + " " + below).split(" "))
                .map(own -> prefix + own + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(prefix + name + "..")
                .should()
                .dependOnClassesThat(resideInAPackage(scope).and(resideOutsideOfPackages(allowed)))
                .check(PRODUCT);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("idpc.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theApiShowsNothingInternal() {
        assertThat(PRODUCT.getPackage("idpc.api").getClasses().stream()
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member ->
                                member.getModifiers().contains(com.tngtech.archunit.core.domain.JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream()))
                .isNotEmpty()
                .allMatch(type -> type.getName().matches("java\\..*|idpc\\.api\\..*|\\w+"));
    }

    @Test
    void algorithmsArePlainJava() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..actors", "..http", "..cluster", "..pcep.session")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("akka..", "scala..")
                .check(PRODUCT);
    }

    @Test
    void uploadsAndReadersMakeNoTemporaryFile() {
        noClasses()
                .that()
                .resideInAnyPackage("..format..", "..service..", "..http")
                .should()
                .callMethodWhere(target(nameStartingWith("createTemp")))
                .check(PRODUCT);
    }

    @Test
    void everyPackageIsCheckedForNullness() {
        assertThat(PRODUCT.getPackage("idpc").getSubpackagesInTree())
                .isNotEmpty()
                .allMatch(found -> found.isAnnotatedWith(NullMarked.class));
    }
}
