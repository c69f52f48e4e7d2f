package dev.wold;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.wold.run.internal.Internal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** The parts, each with its machinery beneath it. Each may use only those before it. */
    private static final List<String> PARTS = List.of(
            "dev.wold.run..",
            "dev.wold.internal.numeric",
            "dev.wold.grid..",
            "dev.wold.model..",
            "dev.wold.describe..",
            "dev.wold.internal.kriging",
            "dev.wold.estimate..",
            "dev.wold.predict..",
            "dev.wold.simulate..",
            "dev.wold.analyse..",
            "dev.wold");

    private static final JavaClasses CORE = new ClassFileImporter()
            .importUrl(Wold.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void partsUseOnlyThoseBeforeThem() {
        for (int i = 1; i < PARTS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(PARTS.subList(0, i).toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(PARTS.get(i))
                    .check(CORE);
        }
    }

    @Test
    void everyPackageBelongsToAPart() {
        noClasses()
                .should()
                .resideOutsideOfPackages(PARTS.toArray(String[]::new))
                .check(CORE);
    }

    @Test
    void theMathematicsTouchesNoFileAndNoConsole() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CORE);
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.nio\\.file\\..*|java\\.io\\.(File|RandomAccessFile).*")
                .check(CORE);
    }

    @Test
    void publicSignaturesHoldOnlyPublicAndJdkTypes() {
        List<String> leaks = new ArrayList<>();
        for (JavaClass type : CORE) {
            if (!isPromised(type)) {
                continue;
            }
            type.getSuperclass().ifPresent(parent -> addLeaks(type.getName(), parent, leaks));
            type.getInterfaces().forEach(parent -> addLeaks(type.getName(), parent, leaks));
            type.getFields().stream()
                    .filter(ArchitectureTest::isVisible)
                    .forEach(field -> addLeaks(field.getFullName(), field.getType(), leaks));
            type.getCodeUnits().stream()
                    .filter(code -> isVisible(code) && !code.isAnnotatedWith(Internal.class))
                    .forEach(code -> {
                        addLeaks(code.getFullName(), code.getReturnType(), leaks);
                        code.getParameterTypes().forEach(parameter -> addLeaks(code.getFullName(), parameter, leaks));
                    });
        }
        assertThat(leaks).isEmpty();
    }

    private static void addLeaks(String place, JavaType used, List<String> leaks) {
        for (JavaClass type : used.getAllInvolvedRawTypes()) {
            if (!type.isPrimitive() && !type.getName().startsWith("java.") && !isPromised(type)) {
                leaks.add(place + " exposes " + type.getName());
            }
        }
    }

    private static boolean isPromised(JavaClass type) {
        return type.getName().startsWith("dev.wold.")
                && !type.getName().contains(".internal.")
                && isVisible(type)
                && type.getEnclosingClass().map(ArchitectureTest::isPromised).orElse(true);
    }

    private static boolean isVisible(HasModifiers member) {
        return member.getModifiers().contains(JavaModifier.PUBLIC)
                || member.getModifiers().contains(JavaModifier.PROTECTED);
    }
}
