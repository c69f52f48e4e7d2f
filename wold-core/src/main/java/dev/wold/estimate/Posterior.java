package dev.wold.estimate;

import dev.wold.estimate.internal.problem.Draws;
import dev.wold.internal.numeric.Matrices;
import dev.wold.run.InputException;
import java.util.List;
import java.util.Map;

/** The draws of {@link Method#BAYES}, after the warm-up. The fit's model holds their means. Immutable. */
public final class Posterior {
    private final Draws draws;

    Posterior(Draws draws) {
        this.draws = draws;
    }

    /** The parameters that were drawn, the trend's included. */
    public List<String> parameters() {
        return List.copyOf(draws.priors().keySet());
    }

    /**
     * The prior of each parameter: {@code flat}, or {@code normal} or {@code lognormal} with its mean and standard
     * deviation. Their product is cut to the stationary models.
     */
    public Map<String, String> priors() {
        return draws.priors();
    }

    /** The number of chains. */
    public int chains() {
        return draws.of(parameters().get(0)).length;
    }

    /** The number of draws in each chain. */
    public int drawsPerChain() {
        return draws.of(parameters().get(0))[0].length;
    }

    /** A parameter's draws, by chain and then in order. */
    public double[][] draws(String parameter) {
        return Matrices.copy(draws.of(parameter));
    }

    /** A posterior quantile: 0.025 and 0.975 give the 95% interval. */
    public double quantile(String parameter, double probability) {
        if (!(probability >= 0 && probability <= 1)) {
            throw new InputException("A probability lies from 0 to 1, and " + probability + " does not.");
        }
        return draws.quantile(parameter, probability);
    }

    /** The rank-normalised split R-hat, which is under 1.01 for chains that have mixed. */
    public double rHat(String parameter) {
        return draws.mixing(parameter).rHat();
    }

    /** How many independent draws the chains are worth. */
    public double effectiveDraws(String parameter) {
        return draws.mixing(parameter).effectiveDraws();
    }

    /** The draws as CSV: the columns {@code chain}, {@code draw} and one per parameter, and a line per draw. */
    public String toCsv() {
        StringBuilder text = new StringBuilder("chain,draw");
        parameters().forEach(name -> text.append(name.contains(",") ? ",\"" + name + "\"" : "," + name));
        List<double[][]> columns = parameters().stream().map(draws::of).toList();
        int length = drawsPerChain();
        for (int chain = 0; chain < chains(); chain++) {
            for (int draw = 0; draw < length; draw++) {
                text.append('\n').append(chain + 1).append(',').append(draw + 1);
                for (double[][] column : columns) {
                    text.append(',').append(column[chain][draw]);
                }
            }
        }
        return text.append('\n').toString();
    }

    @Override
    public String toString() {
        return chains() + " chains of " + drawsPerChain() + " draws of " + String.join(", ", parameters());
    }
}
