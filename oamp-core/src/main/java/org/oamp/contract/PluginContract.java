package org.oamp.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.oamp.api.NoiseLaw;
import org.oamp.api.Prior;
import org.oamp.common.InvalidInputException;
import org.oamp.plugin.Plugins;

/**
 * What {@code oamp plugins --check} finds of a law or prior. It is immutable, and the same on every run.
 *
 * <pre>{@code
 * PluginContract.check("beta:a=2,b=5").verify();
 * }</pre>
 */
public final class PluginContract {
    /** A law may depend on the shape of the matrix, and a square one is often the hardest. */
    private static final List<Double> ASPECT_RATIOS = List.of(1.0, 0.5, 0.05);

    private final List<Finding> findings;

    private PluginContract(List<Finding> findings) {
        this.findings = List.copyOf(findings);
    }

    /**
     * Checks the installed law or prior that {@code NAME:key=value,key=value} names. A law is checked at the aspect ratios
     * 1, 0.5 and 0.05.
     *
     * @throws InvalidInputException if nothing has that name, or its provider refuses the settings
     */
    public static PluginContract check(String spec) {
        Plugins plugins = Plugins.installed();
        List<Finding> findings = new ArrayList<>();
        if (plugins.laws().knows(spec)) {
            for (double ratio : ASPECT_RATIOS) {
                for (Finding found : LawChecks.of(plugins.statedLaw(spec, ratio))) {
                    findings.add(
                            new Finding(found.check() + ", aspect ratio " + ratio, found.passed(), found.detail()));
                }
            }
        }
        if (plugins.priors().knows(spec)) {
            findings.addAll(PriorChecks.of(plugins.statedPrior(spec)));
        }
        if (findings.isEmpty()) {
            throw new InvalidInputException("unknown law or prior '" + spec + "'; of laws, "
                    + plugins.laws().known() + "; of priors, "
                    + plugins.priors().known());
        }
        return new PluginContract(findings);
    }

    /** Checks a law's support and mass, and each closed form that it offers against quadrature. */
    public static PluginContract check(NoiseLaw law) {
        return new PluginContract(LawChecks.of(law));
    }

    /** Checks a prior's support, mass and closed forms, its draws, and its posterior variance against simulated error. */
    public static PluginContract check(Prior prior) {
        return new PluginContract(PriorChecks.of(prior));
    }

    /** One for each check that applies. A closed form that is not offered has none. */
    public List<Finding> findings() {
        return findings;
    }

    /** Whether every check passed. */
    public boolean passed() {
        return findings.stream().allMatch(Finding::passed);
    }

    /**
     * Fails the calling test unless every check passed.
     *
     * @throws AssertionError with all the findings
     */
    public void verify() {
        if (!passed()) {
            throw new AssertionError("the plugin breaks its contract:\n" + this);
        }
    }

    /** The findings, one on each line. */
    @Override
    public String toString() {
        return findings.stream().map(Finding::toString).collect(Collectors.joining("\n"));
    }
}
