package org.oamp.denoiser;

import java.util.List;
import org.oamp.linalg.Block;
import org.oamp.linalg.SmallMatrix;

/** The posterior of each noisy row under a mixture of Gaussians. */
final class MixturePosterior {
    private MixturePosterior() {}

    static Posteriors of(List<Cluster> clusters, Block observations, SmallMatrix noise) {
        int rows = observations.length();
        int width = observations.width();
        Block shares =
                new Deconvolution(observations, noise).membership(clusters).shares();
        Block means = Block.zero(rows, width);
        for (int c = 0; c < clusters.size(); c++) {
            means = means.plus(weighted(meansWithin(clusters.get(c), observations, noise), shares.vector(c)));
        }
        Block variances = Block.zero(rows, width);
        SmallMatrix covariance = SmallMatrix.zero(width, width);
        for (int c = 0; c < clusters.size(); c++) {
            SmallMatrix within = clusters.get(c).posteriorCovariance(noise);
            Block between = meansWithin(clusters.get(c), observations, noise).minus(means);
            Block spread = Block.of(
                    rows, width, (i, j) -> Math.max(0, within.get(j, j)) + between.get(i, j) * between.get(i, j));
            variances = variances.plus(weighted(spread, shares.vector(c)));
            covariance = covariance
                    .plus(shares.mean(c), within)
                    .plus(1.0 / rows, between.inner(weighted(between, shares.vector(c))));
        }
        return new Posteriors(means, variances, covariance);
    }

    private static Block meansWithin(Cluster cluster, Block observations, SmallMatrix noise) {
        Block centre = Block.of(
                observations.length(),
                observations.width(),
                (i, j) -> cluster.mean().get(0, j));
        return centre.plus(observations.minus(centre).times(cluster.gain(noise)));
    }

    private static Block weighted(Block block, double[] weights) {
        return Block.of(block.length(), block.width(), (i, j) -> weights[i] * block.get(i, j));
    }
}
