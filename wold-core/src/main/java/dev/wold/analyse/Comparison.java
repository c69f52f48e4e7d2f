package dev.wold.analyse;

import dev.wold.analyse.internal.predictability.CommonFits;
import dev.wold.analyse.internal.predictability.DeltaMethod;
import dev.wold.analyse.internal.predictability.JointCovariance;
import dev.wold.analyse.internal.predictability.ParallelClasses;
import dev.wold.analyse.internal.predictability.WaldTests;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.Transform;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.causal.CausalFamily;
import dev.wold.model.internal.memory.Memory;
import dev.wold.predict.Past;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Labels;
import dev.wold.run.internal.Messages;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Whether several fields are equally predictable, and whether they are parallel. Fields are equally predictable at every
 * horizon when their ψ weights have the same squares, and parallel when they have the same coefficients. Immutable.
 *
 * <pre>{@code
 * Comparison comparison = Comparison.of(List.of(grain, straw), CompareOptions.defaults().withPaired(true));
 * double p = comparison.parallel().p();
 * }</pre>
 */
public final class Comparison {
    private static final int MOST_GRIDS = 50;

    /** Estimates that are correlated beyond this, and beyond chance, leave an unpaired test with little power. */
    private static final double NOTABLE_CORRELATION = 0.25;

    private static final double CHANCE_IN_STANDARD_ERRORS = 5;

    /** The methods whose errors are, to first order, those of the cells' conditional scores. */
    private static final Set<Method> PAIRABLE =
            Set.of(Method.AUTO, Method.LEAST_SQUARES, Method.ML, Method.REML, Method.VECCHIA);

    private static final Warning CORRELATED = new Warning(
            "grids-correlated",
            "The grids' fits are correlated, but the tests take them as independent and so find too few differences."
                    + " Add {@paired} if the grids are of the same cells.");

    private final CompareOptions options;
    private final List<Fit> fits;
    private final WaldTests tests;
    private final List<Warning> warnings = new ArrayList<>();

    private Comparison(List<Grid> grids, CompareOptions options) {
        this.options = options;
        FitOptions common = withDefaultMethod(grids, options);
        List<FitOptions> each = options.transforms().isEmpty()
                ? Collections.nCopies(grids.size(), common)
                : options.transforms().stream().map(common::withTransform).toList();
        this.fits = new CommonFits(grids, each).of(options.family().withSymmetry(Symmetry.NONE));
        List<String> names = comparedCoefficients();
        List<Grid> covariates = common.covariates();
        this.tests = new WaldTests(
                fits,
                names,
                options.paired()
                        ? JointCovariance.paired(fits, names, grids, covariates)
                        : JointCovariance.independent(fits, names));
        for (int i = 0; i < fits.size(); i++) {
            for (Warning warning : fits.get(i).warnings()) {
                warnings.add(Messages.prefixed("Grid " + (i + 1) + ": ", warning));
            }
        }
        if (!options.paired() && sameShape(grids) && grids.stream().allMatch(grid -> grid.observed() == grid.size())) {
            double chance = CHANCE_IN_STANDARD_ERRORS / Math.sqrt(grids.get(0).size());
            double[][] joint = chance < 1 ? JointCovariance.paired(fits, names, grids, covariates) : new double[0][];
            if (JointCovariance.largestCorrelation(joint, names.size()) > Math.max(NOTABLE_CORRELATION, chance)) {
                warnings.add(CORRELATED);
            }
        }
    }

    /** Compares two or more grids, or the transforms of one that the options name. */
    public static Comparison of(List<Grid> grids, CompareOptions options) {
        checkModel(options);
        checkGrids(grids, options);
        List<Grid> compared = options.transforms().isEmpty()
                ? List.copyOf(grids)
                : Collections.nCopies(options.transforms().size(), grids.get(0));
        return Parallel.within(options.fit().settings(), () -> new Comparison(compared, options));
    }

    private static void checkModel(CompareOptions options) {
        Family family = options.family();
        FitOptions fit = options.fit();
        if (!(Families.named(family.name()) instanceof CausalFamily)
                || family.hasNugget()
                || family.options().containsKey(Memory.OPTION)
                || fit.start().isPresent()) {
            throw new InputException("The tests compare the coefficients of a finite recursion, which " + family
                    + " does not have. Use arma, rcar or garch, without a nugget, long memory or a starting model.");
        }
        if (family.symmetry().orElse(Symmetry.NONE) != Symmetry.NONE) {
            throw new InputException("The tests need every coefficient to be free. Leave out {@symmetry}.");
        }
        if (fit.selection()
                .filter(Set.of(Selection.SUBSET, Selection.BACKWARD, Selection.FORWARD)::contains)
                .isPresent()) {
            throw new InputException(
                    "Every grid must keep the same coefficients. Use {@select aicc} or bic, or {@order}.");
        }
        if (options.paired() && !PAIRABLE.contains(fit.method())) {
            throw new InputException("Fits are paired by their cells' scores, which the method "
                    + Labels.of(fit.method()) + " does not follow. Use least-squares, ml or vecchia.");
        }
        if (!options.transforms().isEmpty() && fit.transform() != Transform.NONE) {
            throw new InputException(
                    "{@transforms} names the transforms, so {@transform} has no effect. Leave one out.");
        }
    }

    private static void checkGrids(List<Grid> grids, CompareOptions options) {
        if (!options.transforms().isEmpty() && grids.size() != 1) {
            throw new InputException("{@transforms} compares one grid's own transforms, but " + grids.size()
                    + " grids were given. To transform every grid alike, use {@transform}.");
        }
        if (options.transforms().isEmpty() && (grids.size() < 2 || grids.size() > MOST_GRIDS)) {
            throw new InputException("Give from 2 to " + MOST_GRIDS + " grids to compare, or one with {@transforms}.");
        }
        if (options.paired() && !sameShape(grids)) {
            throw new InputException("Paired grids are of the same cells, but these are "
                    + String.join(
                            " and ",
                            grids.stream()
                                    .map(grid -> grid.rows() + " × " + grid.cols())
                                    .distinct()
                                    .toList())
                    + ". Leave out {@paired}.");
        }
    }

    private static boolean sameShape(List<Grid> grids) {
        return grids.stream()
                .allMatch(grid -> grid.rows() == grids.get(0).rows()
                        && grid.cols() == grids.get(0).cols());
    }

    /** Least squares is quick, and its errors hold whatever the law of the noise, as transforms need. */
    private static FitOptions withDefaultMethod(List<Grid> grids, CompareOptions options) {
        boolean suits = options.family().name().equals(ArmaFamily.NAME)
                && (options.paired() || grids.stream().allMatch(grid -> grid.observed() == grid.size()));
        return options.fit().method() == Method.AUTO && suits
                ? options.fit().withMethod(Method.LEAST_SQUARES)
                : options.fit();
    }

    private List<String> comparedCoefficients() {
        Model model = fits.get(0).model();
        List<String> names = Families.recursive(model).orElseThrow().formCoefficients(model).stream()
                .filter(name -> !options.fit().fixed().containsKey(name))
                .toList();
        if (names.isEmpty()) {
            throw new InputException(
                    fits.get(0).family() + " has no free coefficient to compare. Give a higher {@order}.");
        }
        for (int i = 0; i < fits.size(); i++) {
            if (!DeltaMethod.parameters(fits.get(i)).containsAll(names)) {
                throw new ComputationException("Grid " + (i + 1) + " does not pin down the coefficients of "
                        + fits.get(i).family() + ". Give a lower {@order}.");
            }
        }
        return names;
    }

    /** The fit of each grid or transform, all of one order. */
    public List<Fit> fits() {
        return fits;
    }

    /** The {@code R²} of a grid, counted from 0, from the past of the family's support. */
    public Predictability predictability(int grid) {
        Past past = "half".equals(options.family().options().get("support")) ? Past.HALF : Past.QUARTER;
        return Parallel.within(options.fit().settings(), () -> Predictability.of(fits.get(grid), past, 0));
    }

    /** Whether the tests allow for correlation between the fits. */
    public boolean paired() {
        return options.paired();
    }

    /** The test that all are equally predictable at every horizon. */
    public WaldTest equalPredictability() {
        return new WaldTest(tests.equalPredictability(all()));
    }

    /** The same for two of them, counted from 0. */
    public WaldTest equalPredictability(int first, int second) {
        return new WaldTest(tests.equalPredictability(pair(first, second)));
    }

    /** The test that all have the same coefficients. */
    public WaldTest parallel() {
        return new WaldTest(tests.parallel(all()));
    }

    /** The same for two of them, counted from 0. */
    public WaldTest parallel(int first, int second) {
        return new WaldTest(tests.parallel(pair(first, second)));
    }

    /**
     * The grids, counted from 0, in classes within which the test of parallelism finds no difference. The first of a class
     * is nearest to the others, so it can stand for them.
     *
     * @param significance the level of that test, such as 0.05
     * @throws InputException unless it lies between 0 and 1
     */
    public List<List<Integer>> classes(double significance) {
        if (!(significance > 0 && significance < 1)) {
            throw new InputException("{@significance} lies between 0 and 1, such as 0.05, not " + significance + ".");
        }
        return ParallelClasses.of(
                fits.size(),
                (first, second) -> parallel(first, second).statistic(),
                members -> new WaldTest(tests.parallel(members)).p() >= significance);
    }

    private List<Integer> all() {
        return IntStream.range(0, fits.size()).boxed().toList();
    }

    private List<Integer> pair(int first, int second) {
        if (Objects.checkIndex(first, fits.size()) == Objects.checkIndex(second, fits.size())) {
            throw new InputException("A grid cannot be compared with itself. Name two different ones.");
        }
        return List.of(first, second);
    }

    /** What limits the trust in the tests. */
    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public String toString() {
        return "Equal predictability: " + equalPredictability() + "; parallel: " + parallel();
    }
}
