package org.oamp.research;

/**
 * One side's half of a step. For u, the new iterate is own(Y Y') f + cross(Y Y') Y g, where f is this update's input and g
 * is the other side's. For v it is own(Y' Y) g + cross(Y' Y) Y' f.
 *
 * @param input the paper's f or g, of the earlier iterates; it must be {@link SideEvolution#divergenceFree}
 * @param own the paper's F or G; it must be {@link SideEvolution#traceFree}
 * @param cross the same letter with a tilde, which is free
 * @param estimate the post-processing, of the earlier iterates and the new one
 */
public record Update(IterateDenoiser input, SpectralDenoiser own, SpectralDenoiser cross, IterateDenoiser estimate) {}
