package org.oamp.solver.noise;

import java.util.Locale;
import org.oamp.common.Choice;
import org.oamp.common.Use;

/** A choice that the solver made. */
public record Decision(String part, boolean used, String reason) implements Choice {
    /** The reason is a format, for these figures. */
    @SuppressWarnings("AnnotateFormatMethod")
    public static Decision of(String part, boolean used, String reason, Object... figures) {
        return new Decision(part, used, String.format(Locale.ROOT, reason, figures));
    }

    /** One that a setting made. */
    public static Decision asked(String part, boolean used) {
        return new Decision(part, used, used ? "This was asked for." : "This was switched off.");
    }

    /** This one, unless its part was switched off. */
    public Decision unless(Use use) {
        return use == Use.NEVER ? asked(part, false) : this;
    }
}
