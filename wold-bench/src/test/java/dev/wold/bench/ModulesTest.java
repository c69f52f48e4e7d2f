package dev.wold.bench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The rules that hold across modules. They are here because this module is built last. */
class ModulesTest {
    private static final int MOST_FILES = 30;
    private static final Pattern PRODUCT = Pattern.compile("dev\\.wold\\.(io|cli|spark)(\\..*)?");
    private static final Set<String> DOORS = Set.of(
            "dev.wold.run.internal",
            "dev.wold.model.internal",
            "dev.wold.estimate.internal",
            "dev.wold.predict.internal.dates",
            "dev.wold.predict.internal.scene",
            "dev.wold.analyse.internal.zones");

    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("jmh_generated"))
            .importPackages("dev.wold");

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches("dev\\.wold\\.(.*\\.)?internal(\\..*)?");
    }

    @Test
    void everyModuleIsChecked() {
        assertThat(List.of("dev.wold.model", "dev.wold.io", "dev.wold.cli", "dev.wold.spark"))
                .allMatch(ALL::containPackage);
    }

    /** A public package and its machinery need each other, so only the others are slices. */
    @Test
    void internalPackagesFormNoCircle() {
        SlicesRuleDefinition.slices()
                .assignedFrom(new SliceAssignment() {
                    @Override
                    public SliceIdentifier getIdentifierOf(JavaClass type) {
                        return isInternal(type) || type.getPackageName().matches("dev\\.wold\\.(bench|spark).*")
                                ? SliceIdentifier.of(type.getPackageName())
                                : SliceIdentifier.ignore();
                    }

                    @Override
                    public String getDescription() {
                        return "packages that are not public";
                    }
                })
                .should()
                .beFreeOfCycles()
                .check(ALL);
    }

    @Test
    void otherModulesReachOnlySixInternalPackagesOfTheCore() {
        noClasses()
                .that(DescribedPredicate.describe(
                        "are in io, cli or spark", (JavaClass type) -> PRODUCT.matcher(type.getPackageName())
                                .matches()))
                .should()
                .dependOnClassesThat(DescribedPredicate.describe(
                        "are the core's machinery, outside " + DOORS,
                        (JavaClass type) -> isInternal(type)
                                && !PRODUCT.matcher(type.getPackageName()).matches()
                                && !DOORS.contains(type.getPackageName())))
                .check(ALL);
    }

    @Test
    void noPackageIsCrowded() {
        Map<String, Long> files = ALL.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
        assertThat(files).allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(MOST_FILES));
    }
}
