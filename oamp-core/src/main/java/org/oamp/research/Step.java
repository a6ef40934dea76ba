package org.oamp.research;

import org.oamp.theory.Response;
import org.oamp.theory.Sides;

/**
 * One step of OAMP (Definition 6). Both halves read only the iterates of earlier steps.
 *
 * @param u the update of the rows' side
 * @param v the update of the columns' side
 */
public record Step(Update u, Update v) {
    Sides<Update> updates() {
        return new Sides<>(u, v);
    }

    Sides<Response> responses() {
        return updates().map(update -> new Response(update.own()::at, update.cross()::at));
    }
}
