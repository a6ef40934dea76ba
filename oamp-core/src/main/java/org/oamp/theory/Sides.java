package org.oamp.theory;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.oamp.numerics.kernel.Workers;

/** One thing for each side of the matrix: u belongs to its rows and v to its columns. */
public record Sides<T>(T u, T v) {
    /** Makes both at once, on the idle threads. Each side's own algebra then has only one. */
    public static <T> Sides<T> atOnce(Function<Side, T> task) {
        List<T> both = Workers.idle().map(2, side -> task.apply(side == 0 ? Side.U : Side.V));
        return new Sides<>(both.get(0), both.get(1));
    }

    /** Computes u's thing, and then v's. */
    public static <T> Sides<T> of(Function<Side, T> function) {
        return new Sides<>(function.apply(Side.U), function.apply(Side.V));
    }

    public T get(Side side) {
        return side == Side.U ? u : v;
    }

    public <R> Sides<R> map(Function<T, R> function) {
        return new Sides<>(function.apply(u), function.apply(v));
    }

    public <S, R> Sides<R> with(Sides<S> other, BiFunction<T, S, R> function) {
        return new Sides<>(function.apply(u, other.u), function.apply(v, other.v));
    }

    /** The same for both sides {@linkplain #atOnce(Function) at once}. */
    public <S, R> Sides<R> withAtOnce(Sides<S> other, BiFunction<T, S, R> function) {
        return atOnce(side -> function.apply(get(side), other.get(side)));
    }

    /** The same things, for the matrix that is turned so that this side is its rows. Doing so twice turns it back. */
    public Sides<T> ledBy(Side rows) {
        return new Sides<>(get(rows), get(rows.other()));
    }

    public List<T> both() {
        return List.of(u, v);
    }
}
