package org.oamp.solver.learn;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.oamp.numerics.linalg.Block;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.referee.Referee;
import org.oamp.solver.referee.Ruling;
import org.oamp.solver.referee.Tally;
import org.oamp.theory.Chance;

/**
 * Tells noise that neighbours share from smooth signal, such as the slope of weak components that images have. Both look
 * alike nearby, but only signal reaches lines that are far from all those of the fit.
 */
final class SharedNoiseTrial {
    /** So many components past those that stand out are asked whether they are signal after all. */
    private static final int DOUBTED = 20;

    /** Half of the lines leave some of any signal unfound, which in simulations explained up to so many times chance. */
    private static final double UNFOUND = 1.25;

    private final TruncatedSvd measured;
    private final Referee referee;
    private final double locality;
    private final Block unwhitened;

    /** Whether components that would pass for noise are signal, and the ruling on the whitener. */
    record Judgement(boolean isSlope, Ruling ruling) {}

    /**
     * @param measured the same triplets as {@code svd}, counted against the noise that neighbours share
     * @param locality a line's squared correlations with those before it, summed
     */
    SharedNoiseTrial(TruncatedSvd svd, TruncatedSvd measured, Referee referee, double locality) {
        this.measured = measured;
        this.referee = referee;
        this.locality = locality;
        Block all = referee.refit(svd, svd.triplets().count()).get(0);
        unwhitened = all.slice(0, Math.min(measured.count() + DOUBTED, all.width()));
    }

    /** A signal that only a whitener would show passes for a slope here. */
    boolean showsSlope(TruncatedSvd scored) {
        List<Tally> tallies = referee.tally(List.of(List.of(unwhitened)), scored, measured);
        return isSignal(scored, tallies.get(0), measured.count());
    }

    /** Compares what stands out under the whitener with as many components without it. */
    Judgement judge(TruncatedSvd whitened, TruncatedSvd scored) {
        Block all = referee.refit(whitened, whitened.triplets().count()).get(0);
        Block ours = all.slice(0, Math.min(whitened.count(), all.width()));
        Block theirs = unwhitened.slice(0, Math.min(Math.max(measured.count(), ours.width()), unwhitened.width()));
        int known = ours.width() + theirs.width(), length = ours.length();
        Block both = ours.append(unwhitened);
        Block moved = Block.of(length, both.width(), (i, c) -> both.get(c < known ? i : (i + length / 3) % length, c));
        List<Tally> tallies =
                referee.tally(Stream.of(ours, theirs, both, moved).map(List::of).toList(), scored, whitened);
        // The other side's waves reach every line too, but scores that are moved along explain as much of them.
        boolean areWaves = !measured.isNoiseSlight()
                && tallies.get(2).after(known) < UNFOUND * tallies.get(3).after(known);
        Ruling ruling = new Ruling(tallies.get(0), tallies.get(1), Math.max(ours.width(), theirs.width()));
        return new Judgement(!areWaves && isSignal(scored, tallies.get(2), known), ruling);
    }

    /** Whether the later scores explain clearly more than chance of what the known ones leave. */
    private boolean isSignal(TruncatedSvd scored, Tally tally, int from) {
        int to = tally.ranks();
        int[] lines = referee.folds().get(0).scored();
        double[] energies = scored.whole().energies().get(referee.side());
        double left = Arrays.stream(lines).mapToDouble(line -> energies[line]).sum() - tally.total(from);
        double chance = left
                * (to - from)
                / (scored.whole().freedom().get(referee.side().other()) - from);
        double error = Math.sqrt(2 * (1 + 2 * locality) / (to - from) / lines.length);
        return to > from && tally.after(from) > (UNFOUND + Chance.BEYOND * error) * chance;
    }
}
