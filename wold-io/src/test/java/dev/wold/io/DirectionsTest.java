package dev.wold.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wold.io.internal.format.Directions;
import org.junit.jupiter.api.Test;

class DirectionsTest {
    @Test
    void onlyTheNameOfADirectionImpliesAngles() {
        assertEquals(360, Directions.period("wind_from_direction", "degree"));
        assertEquals(360, Directions.period("sea_water_velocity_to_direction", "degrees_true"));
        assertEquals(2 * Math.PI, Directions.period("direction_of_sea_ice_velocity", "rad"));
        assertEquals(0, Directions.period("wind_from_direction standard_error", "degree"));
        assertEquals(0, Directions.period("sea_surface_wave_directional_spread", "degree"));
        assertEquals(0, Directions.period("solar_zenith_angle", "degree"));
        assertEquals(0, Directions.period("wind_from_direction", "m s-1"));
    }
}
