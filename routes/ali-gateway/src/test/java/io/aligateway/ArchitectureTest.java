package io.aligateway;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/fixture/"))
            .importPackages("io.aligateway");

    @ParameterizedTest
    @CsvSource({
        "ali-ng911,ali-simulator camel-ali ali-store ali-routes ali-gateway",
        "ali-codec,ali-simulator ali-ng911 camel-ali ali-store ali-routes ali-gateway",
        "ali-simulator,camel-ali ali-store ali-routes ali-gateway",
        "camel-ali,ali-simulator ali-store ali-routes ali-gateway",
        "ali-store,ali-simulator camel-ali ali-routes ali-gateway",
        "ali-routes,ali-simulator ali-gateway"
    })
    void importsRunOneWay(String module, String forbidden) {
        for (String other : forbidden.split(" ")) {
            noClasses()
                    .that(areIn(module))
                    .should()
                    .dependOnClassesThat(areIn(other))
                    .check(CLASSES);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ali-codec", "ali-simulator", "ali-ng911", "ali-store"})
    void thePlainLibrariesKnowNoCamelOrNetty(String module) {
        noClasses()
                .that(areIn(module))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.camel..", "io.netty..")
                .check(CLASSES);
    }

    @Test
    void onlyTheConsoleAndTheDemoKnowSpringsContainer() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..console..", "..demo..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.springframework.boot..",
                        "org.springframework.context..",
                        "org.springframework.web..",
                        "org.springframework.beans..")
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("io.aligateway.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    private static DescribedPredicate<JavaClass> areIn(String module) {
        Pattern place = Pattern.compile("/" + module + "/(target|\\d[^/]*)/");
        return DescribedPredicate.describe(
                "are in " + module,
                type -> type.getSource()
                        .filter(source ->
                                place.matcher(source.getUri().toString()).find())
                        .isPresent());
    }
}
