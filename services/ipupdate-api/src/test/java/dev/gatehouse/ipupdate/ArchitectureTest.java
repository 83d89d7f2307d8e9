package dev.gatehouse.ipupdate;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.gatehouse.ipupdate");

    @Test
    void knowsNoOtherService() {
        classes()
                .should()
                .onlyDependOnClassesThat(resideOutsideOfPackage("dev.gatehouse..")
                        .or(resideInAnyPackage("dev.gatehouse.(ipupdate|common|service|state)..")))
                .check(CODE);
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("dev.gatehouse.ipupdate.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CODE);
    }

    @Test
    void quarkusStaysAtTheEdge() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..api..", "..app..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "jakarta..", "io.vertx..")
                .check(CODE);
    }

    @Test
    void theEditorTouchesNoFile() {
        noClasses()
                .that()
                .resideInAPackage("..edit..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.nio.channels..")
                .check(CODE);
    }
}
