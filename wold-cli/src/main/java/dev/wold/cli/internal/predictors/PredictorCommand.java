package dev.wold.cli.internal.predictors;

import dev.wold.cli.internal.options.ModelInput;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.shell.Output;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.io.Grids;
import dev.wold.io.internal.Formats;
import dev.wold.io.internal.format.FileNames;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.json.Json;
import dev.wold.predict.EdgeErrors;
import dev.wold.predict.InfluenceMap;
import dev.wold.predict.Past;
import dev.wold.predict.PredictionErrors;
import dev.wold.predict.Predictor;
import dev.wold.predict.PredictorOptions;
import dev.wold.run.InputException;
import dev.wold.simulate.SimulatedImpact;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wold predictor}. */
@Command(
        name = "predictor",
        description = {
            "Finds the weights and the error of the best linear predictor of one cell from an infinite past, what added cells are worth and what missing ones cost.",
            "An offset K,L is K rows down and L columns right of the past's corner, 0,0."
        },
        footer = {
            "  wold predictor model.json --past half --target=2,-1",
            "  wold predictor model.json --add=1,0 --add=0,1 --map worth.png --map-of worth",
            "  wold predictor model.json --target=-1,2 --with=1,1 --edge --steps 2",
            "  wold predictor model.json --past all --missing=-1,0 --mspi 500 --json"
        })
final class PredictorCommand extends WoldCommand {
    private static final int SHOWN_WEIGHTS = 10;
    private static final double SMALLEST_SHOWN_WEIGHT = 5e-5;
    private static final int SHOWN_STEP_WEIGHTS = 3;
    private static final int EDGE_FREQUENCIES = 16;
    private static final int PICTURE_SIDE = 420;

    @Mixin
    private ModelInput model = new ModelInput();

    @Option(
            names = "--past",
            paramLabel = "PAST",
            description = "quarter (default), half, all, or rational:A,B for the offsets with A·k + B·l < 0.")
    private String past = Past.QUARTER.toString();

    @Option(names = "--target", paramLabel = "K,L", description = "The offset to predict. Default: 0,0.")
    private Lag target = Lag.ZERO;

    @Option(names = "--add", paramLabel = "K,L", description = "A cell outside the past that is observed too.")
    private List<Lag> added = new ArrayList<>();

    @Option(names = "--missing", paramLabel = "K,L", description = "A cell of the past that is not observed.")
    private List<Lag> missing = new ArrayList<>();

    @Option(names = "--lags", paramLabel = "N", description = "How far the weights and the map reach. Default: 10.")
    private int lags = PredictorOptions.defaults().lags();

    @Option(
            names = "--with",
            paramLabel = "K,L",
            description = "Another target: also give the covariance of its error with this one's. Repeatable.")
    private List<Lag> others = new ArrayList<>();

    @Option(
            names = "--edge",
            description =
                    "For a target beside the quarter plane: the autocovariances and spectrum of the errors along its column or row.")
    private boolean edge;

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "Also give the weights for the next N targets to the right, each by recursion from the last.")
    private @Nullable Integer steps;

    @Option(
            names = "--mspi",
            paramLabel = "DRAWS",
            arity = "0..1",
            fallbackValue = "500",
            description = "Also estimate the missing cells' impact from so many drawn fields; 500 if none is given.")
    private @Nullable Integer draws;

    @Option(
            names = "--map",
            paramLabel = "FILE",
            description = "A grid or .png, centred on the target, of what each single further change would do.")
    private @Nullable Output map;

    @Option(
            names = "--map-of",
            paramLabel = "WHAT",
            description = "worth of each unobserved cell, impact of each observed one, or both (default).")
    private @Nullable Measure measure;

    private enum Measure {
        WORTH,
        IMPACT,
        BOTH
    }

    @Override
    protected Result run(Run run) {
        if (map != null) {
            Formats.writerFor(map.path().toString(), Product.of(Grid.of(1, 1, new double[1])));
        } else if (measure != null) {
            throw new InputException("--map-of says what --map holds. Name a file with --map.");
        }
        if ((edge || steps != null || !others.isEmpty()) && !(added.isEmpty() && missing.isEmpty())) {
            throw new InputException(
                    "--with, --edge and --steps are for the past as it stands. Leave out --add and --missing.");
        }
        Predictor predictor = Predictor.of(
                model.read(),
                PredictorOptions.defaults()
                        .withPast(Past.parse(past))
                        .withTarget(target)
                        .withAdded(added)
                        .withMissing(missing)
                        .withLags(lags)
                        .withSettings(run.settings()));
        run.warn(predictor.warnings());
        Map<String, Object> json = json(predictor);
        Summary summary = summary(predictor);
        if (draws != null) {
            SimulatedImpact simulated = SimulatedImpact.of(predictor, draws);
            run.warn(simulated.warnings());
            json.put("mspi", simulated.mspi());
            json.put("mspiStandardError", simulated.standardError());
            summary.value(
                    "Simulated (MSPI)",
                    Numbers.text(simulated.mspi()) + " ± " + Numbers.rounded(simulated.standardError(), 2));
        }
        if (!others.isEmpty()) {
            addCovariances(run, predictor, json, summary);
        }
        if (edge) {
            addEdge(run, predictor, json, summary);
        }
        json.put("weights", predictor.weights());
        if (map != null) {
            writeMap(run, predictor.map(), map);
        }
        withLargestWeights(summary, predictor);
        if (steps != null) {
            addSteps(predictor.stepRight(steps), json, summary);
        }
        return new Result(json, summary);
    }

    /** Kohli's Corollary 1. */
    private void addCovariances(Run run, Predictor predictor, Map<String, Object> json, Summary summary) {
        List<Lag> targets = Stream.concat(Stream.of(target), others.stream()).toList();
        PredictionErrors errors =
                PredictionErrors.of(predictor.model(), predictor.options().past(), targets);
        run.warn(errors.warnings());
        Map<Lag, Double> covariances = new TreeMap<>();
        targets.forEach(other -> covariances.put(other, errors.covariance(target, other)));
        json.put("errorCovariance", covariances);
        others.forEach(other -> summary.value("Error covariance with " + other, errors.covariance(target, other)));
    }

    /** Kohli's Corollary 2. */
    private void addEdge(Run run, Predictor predictor, Map<String, Object> json, Summary summary) {
        if (!predictor.options().past().equals(Past.QUARTER) || (long) target.row() * target.col() >= 0) {
            throw new InputException(
                    "--edge needs a target beside the quarter plane. Use --past quarter, with a target such as -1,2 or 2,-1.");
        }
        double[] frequencies = IntStream.rangeClosed(0, EDGE_FREQUENCIES)
                .mapToDouble(j -> Math.PI * j / EDGE_FREQUENCIES)
                .toArray();
        EdgeErrors errors = target.row() < 0
                ? EdgeErrors.right(predictor.model(), target.col(), lags, frequencies)
                : EdgeErrors.below(predictor.model(), target.row(), lags, frequencies);
        run.warn(errors.warnings());
        json.put(
                "edge",
                Json.object(
                        "autocovariance",
                                DoubleStream.of(errors.autocovariance()).boxed().toList(),
                        "frequencies", DoubleStream.of(frequencies).boxed().toList(),
                        "spectrum", DoubleStream.of(errors.spectrum()).boxed().toList()));
        summary.value("Edge autocovariances", shown(errors.autocovariance()))
                .value("Edge spectrum, 0 to π", shown(errors.spectrum()));
    }

    private static String shown(double[] values) {
        return DoubleStream.of(values)
                .mapToObj(value -> Numbers.rounded(value, 3))
                .collect(Collectors.joining(" "));
    }

    /** Arezki's section 3.3. */
    private void addSteps(List<SortedMap<Lag, Double>> weights, Map<String, Object> json, Summary summary) {
        List<Map<String, Object>> each = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        for (SortedMap<Lag, Double> step : weights) {
            Lag next = target.plus(new Lag(0, each.size() + 1));
            each.add(Json.object("target", next, "weights", step));
            rows.add(List.of(
                    next.toString(),
                    step.entrySet().stream()
                            .filter(weight -> Math.abs(weight.getValue()) >= SMALLEST_SHOWN_WEIGHT)
                            .sorted(Comparator.comparingDouble(weight -> -Math.abs(weight.getValue())))
                            .limit(SHOWN_STEP_WEIGHTS)
                            .map(weight -> Numbers.fixed(weight.getValue(), 4) + " at " + weight.getKey())
                            .collect(Collectors.joining("; "))));
        }
        json.put("steps", each);
        summary.table(List.of("Next target", "Largest weights"), rows);
    }

    private static Map<String, Object> json(Predictor predictor) {
        return Json.object(
                "past", predictor.options().past().toString(),
                "target", predictor.options().target(),
                "closedForm", predictor.closedForm(),
                "errorVariance", predictor.errorVariance(),
                "baseErrorVariance", predictor.baseErrorVariance(),
                "rSquared", predictor.rSquared(),
                "worth", predictor.worth(),
                "impact", predictor.impact(),
                "impactBounds",
                        Json.object("lower", predictor.impactLowerBound(), "upper", predictor.impactUpperBound()));
    }

    private Summary summary(Predictor predictor) {
        Summary summary = new Summary()
                .value(
                        "Target",
                        target + " from the past '" + predictor.options().past() + "'")
                .value(
                        "Found by",
                        predictor.closedForm()
                                ? "the closed form"
                                : "exact projection on a growing window, as the model has no quarter-plane factor")
                .value("Error variance", predictor.errorVariance())
                .value("R²", predictor.rSquared());
        if (!added.isEmpty() || !missing.isEmpty()) {
            summary.value("Base error variance", predictor.baseErrorVariance());
        }
        if (!added.isEmpty()) {
            summary.value("Worth of the added", predictor.worth());
        }
        if (!missing.isEmpty()) {
            summary.value("Impact of the missing", predictor.impact())
                    .value(
                            "Its bounds",
                            Numbers.text(predictor.impactLowerBound()) + " to "
                                    + Numbers.text(predictor.impactUpperBound()));
        }
        return summary;
    }

    private Summary withLargestWeights(Summary summary, Predictor predictor) {
        boolean changed = !added.isEmpty() || !missing.isEmpty();
        ToDoubleFunction<Lag> weight = cell -> predictor.weights().getOrDefault(cell, 0.0);
        ToDoubleFunction<Lag> base = cell -> predictor.baseWeights().getOrDefault(cell, 0.0);
        ToDoubleFunction<Lag> size =
                cell -> Math.max(Math.abs(weight.applyAsDouble(cell)), Math.abs(base.applyAsDouble(cell)));
        List<String> header = List.of("Offset", "Weight", "Base weight").subList(0, changed ? 3 : 2);
        List<List<String>> rows = predictor.weights().keySet().stream()
                .filter(cell -> size.applyAsDouble(cell) >= SMALLEST_SHOWN_WEIGHT)
                .sorted(Comparator.comparingDouble(size).reversed())
                .limit(SHOWN_WEIGHTS)
                .map(cell -> List.of(
                                cell.toString(),
                                Numbers.fixed(weight.applyAsDouble(cell), 4),
                                Numbers.fixed(base.applyAsDouble(cell), 4))
                        .subList(0, header.size()))
                .toList();
        return rows.isEmpty()
                ? summary.value("Weights", "all 0 to four decimals")
                : summary.table(header, rows).line("These are the largest weights; --json has all within --lags.");
    }

    private void writeMap(Run run, InfluenceMap influence, Output output) {
        run.warn(influence.warnings());
        Grid grid =
                switch (measure == null ? Measure.BOTH : measure) {
                    case WORTH -> influence.worth();
                    case IMPACT -> influence.impact();
                    case BOTH -> influence.both();
                };
        if (grid.observed() == 0) {
            throw new InputException("No cell within --lags of the target has that measure. Use --map-of both.");
        }
        boolean picture = FileNames.extension(output.path().toString()).equals("png");
        Grids.write(picture ? enlarged(grid) : grid, run.stage(output));
    }

    /** At one pixel for each cell, a picture would be too small to see. */
    private static Grid enlarged(Grid square) {
        int zoom = PICTURE_SIDE / square.rows();
        int side = zoom * square.rows();
        double[] pixels = new double[side * side];
        Arrays.setAll(pixels, i -> square.get(i / side / zoom, i % side / zoom));
        return Grid.of(side, side, pixels);
    }
}
