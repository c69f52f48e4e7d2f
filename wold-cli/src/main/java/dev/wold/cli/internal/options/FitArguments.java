package dev.wold.cli.internal.options;

import dev.wold.cli.internal.shell.Heading;
import dev.wold.cli.internal.shell.Run;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
import dev.wold.io.internal.format.Decimals;
import dev.wold.model.Transform;
import dev.wold.model.Trend;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to fit and how. */
@Heading("Fitting")
public final class FitArguments extends FamilyArguments {
    @Option(
            names = "--min-order",
            paramLabel = "P,Q",
            split = ",",
            hideParamSyntax = true,
            description = "The lowest order searched.")
    private List<Integer> minOrder = new ArrayList<>();

    @Option(
            names = "--max-order",
            paramLabel = "P,Q",
            split = ",",
            hideParamSyntax = true,
            description = "The highest order searched.")
    private List<Integer> maxOrder = new ArrayList<>();

    @Option(
            names = "--select",
            paramLabel = "NAME",
            description = "aic, aicc, bic, hq, cl, cl-local, subset, backward or forward.")
    private @Nullable Selection selection;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "auto (default), ml, reml, vecchia, whittle, whittle-mesh, whittle-debiased, torus, dirichlet, neumann, neumann-centred, regression, gph, local-whittle, averaged-periodogram, yule-walker, least-squares, cepstrum or bayes.")
    private Method method = Method.AUTO;

    @Option(
            names = "--trend",
            paramLabel = "NAME",
            description = "none, constant (default), linear, quadratic or polish.")
    private Trend trend = Trend.CONSTANT;

    @Option(
            names = "--covariate",
            paramLabel = "GRID",
            description = "A grid of the same shape that enters the mean; repeatable.")
    private List<Path> covariates = new ArrayList<>();

    @Option(
            names = "--transform",
            paramLabel = "NAME",
            description = "none (default), log, sqrt, reciprocal or boxcox. Results come back in your units.")
    private Transform transform = Transform.NONE;

    @Option(names = "--fix", paramLabel = "NAME=VALUE", description = "Hold a parameter at a value; repeatable.")
    private Map<String, Double> fixed = new LinkedHashMap<>();

    @Option(
            names = "--taper",
            paramLabel = "FRACTION",
            description = "For the spectral methods: the share of each side to fade, half at each end. Default: 0.")
    private double taper;

    @Option(
            names = "--bandwidth",
            paramLabel = "M1,M2",
            split = ",",
            hideParamSyntax = true,
            description =
                    "How many row and column frequencies are near the pole, for the narrow-band methods, cl-local and a local aicc.")
    private List<Integer> bandwidth = new ArrayList<>();

    @Option(
            names = "--sandwich",
            description = "Give standard errors in sandwich form, for data that are not Gaussian.")
    private boolean sandwich;

    @Option(
            names = "--prior",
            paramLabel = "NAME=MEAN,SD",
            description =
                    "For bayes: a parameter's prior, lognormal if it must be positive and else normal; repeatable.")
    private Map<String, String> priors = new LinkedHashMap<>();

    @Option(names = "--chains", paramLabel = "N", description = "For bayes: the number of Markov chains. Default: 4.")
    private @Nullable Integer chains;

    @Option(
            names = "--draws",
            paramLabel = "N",
            description = "For bayes: the draws kept from each chain. Default: until the chains have mixed.")
    private @Nullable Integer draws;

    public FitArguments() {
        this("tempered");
    }

    /** For a command with a default family of its own. */
    public FitArguments(String family) {
        super(family);
    }

    /** The options of the fit, with the run's settings and the covariates read. */
    public FitOptions options(Run run, HelperGrids helpers) {
        return options(run).withCovariates(helpers.covariates(covariates));
    }

    public List<Path> covariates() {
        return covariates;
    }

    /** The same without the covariates. */
    public FitOptions options(Run run) {
        if (ordered() && !(minOrder.isEmpty() && maxOrder.isEmpty())) {
            throw new InputException(
                    "--order fixes the order, and --min-order and --max-order search for it. Give one or the other.");
        }
        FitOptions options = FitOptions.defaults()
                .withSettings(run.settings())
                .withMethod(method)
                .withTrend(trend)
                .withCovariateNames(covariates.stream()
                        .map(file -> String.valueOf(file.getFileName()))
                        .toList())
                .withTransform(transform)
                .withMinOrder(minOrder)
                .withMaxOrder(maxOrder)
                .withFixed(fixed)
                .withTaper(taper)
                .withSandwich(sandwich);
        if ((chains != null || draws != null) && method != Method.BAYES) {
            throw new InputException("--chains and --draws are for --method bayes. Add that, or leave them out.");
        }
        options = chains == null ? options : options.withChains(chains);
        options = draws == null ? options : options.withDraws(draws);
        for (Map.Entry<String, String> prior : priors.entrySet()) {
            double[] moments = Stream.of(prior.getValue().split(",", -1))
                    .mapToDouble(Decimals::parse)
                    .toArray();
            if (moments.length != 2) {
                throw new InputException(
                        "--prior takes a mean and a standard deviation, as in " + prior.getKey() + "=0.5,0.1.");
            }
            options = options.withPrior(prior.getKey(), moments[0], moments[1]);
        }
        if (!bandwidth.isEmpty()) {
            if (bandwidth.size() != 2) {
                throw new InputException("--bandwidth takes two numbers, M1,M2: for rows and for columns.");
            }
            options = options.withBandwidth(bandwidth.get(0), bandwidth.get(1));
        }
        return selection == null ? options : options.withSelection(selection);
    }
}
