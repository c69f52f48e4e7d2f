package dev.wold.io.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dates in names and on time axes. The expected dates on the axes are what Python's cftime gives. */
class DatesTest {
    @ParameterizedTest
    @CsvSource({
        "2020-03-01, 2020-03-01",
        "ndvi_2020_03_01.tif, 2020-03-01",
        "X2020.03.01, 2020-03-01",
        "2020-03-01 10:30, 2020-03-01T10:30:00",
        "2020-03-01T10:30:15.25Z, 2020-03-01T10:30:15.250",
        "2020-03-01T01:00:00+02:00, 2020-02-29T23:00:00",
        "rain_2020-03-01T10-30-00.tif, 2020-03-01T10:30:00",
        "2020-03-01_2020-03-08.tif, 2020-03-01",
        "2020-03-01 depth=10, 2020-03-01",
        "1850-01-16T12:00:00, 1850-01-16T12:00:00",
        "LC08_L2SP_196030_20200301_20200822_02_T1_SR_B4.TIF, 2020-03-01",
        "LE71960302002061SGS00_B3.TIF, 2002-03-02",
        "LC080330322020030101T1-SC20200822.tif, 2020-03-01",
        "S2B_MSIL2A_20200301T100829_N0214_R022_T33TVM_20200302T131500.tif, 2020-03-01T10:08:29",
        "T33TVM_20200301T100829_B04_10m.tif, 2020-03-01T10:08:29",
        "S2A_OPER_PRD_MSIL1C_PDMC_20160105T101010_R022_V20151231T100422_20151231T100422, 2015-12-31T10:04:22",
        "S2A_33TVM_20200301_0_L2A.tif, 2020-03-01",
        "MOD13Q1.A2020061.h12v10.061.2020078002123.tif, 2020-03-01",
        "MOD021KM.A2020061.1035.061.2020061193456.tif, 2020-03-01T10:35:00",
        "MOD11A1.061_LST_Day_1km_doy2020061_aid0001.tif, 2020-03-01",
        "HLS.S30.T10SEG.2020061T183000.v2.0.B04.tif, 2020-03-01T18:30:00",
        "A20200612020068.L3m_8D_CHL.nc, 2020-03-01",
        "20200301090000-JPL-L4_GHRSST-SSTfnd-MUR-GLOB-v02.0-fv04.1.nc, 2020-03-01T09:00:00",
        "PrecipRate_00.00_20200301-000400.tif, 2020-03-01T00:04:00",
        "sst.20200301_20200308.nc, 2020-03-01",
        "chirps-v2.0.2020.03.tif, 2020-03-01",
        "ndvi_202003.tif, 2020-03-01",
        "ndvi_2020061.tif, 2020-03-01",
        "cover_2020.tif, 2020-01-01",
        "2021-02-30.tif, unreadable",
        "scene_20211301.tif, unreadable",
        "MOD13Q1.A2021366.h12v10.061.2022018002123.tif, unreadable",
        "2021-02-03T25:00, unreadable",
        "01/02/2021, unreadable",
        "scene_12.tif, none",
        "tile_196030_B04.tif, none",
        "12345678.tif, none"
    })
    void findsTheDateInAName(String name, String expected) {
        assertThat(Dates.inFileName(name)
                        .map(stamp -> stamp.readable() ? stamp.label() : "unreadable")
                        .orElse("none"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2010.11 nm", "2010", "B12 (2020-2280 nm)"})
    void aWavelengthIsNoDate(String description) {
        assertThat(Dates.find(description)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "1052040, hours since 1900-01-01 00:00:0.0, gregorian, 2020-01-07",
        "17522904, hours since 1-1-1 00:00:0.0, '', 2000-01-01",
        "59.5, days since 2000-01-01, 360_day, 2000-02-30T12:00:00",
        "54809, days since 1850-01-01, noleap, 2000-03-01",
        "425, days since 2000-01-01, all_leap, 2001-02-29",
        "59, days since 1900-01-01, julian, 1900-02-29",
        "1, days since 1582-10-04, standard, 1582-10-15",
        "0, seconds since 1992-10-8 15:15:42.5 -6:00, standard, 1992-10-08T21:15:42.500",
        "90, minutes since 2020-01-01T00:00:00Z, proleptic_gregorian, 2020-01-01T01:30:00",
        "14.5, months since 1960-01-01, 360, 1961-03-16"
    })
    void readsATimeAxis(double value, String units, String calendar, String expected) {
        assertThat(TimeUnits.stamp(value, units, calendar).label()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "1, days since launch, standard",
        "1, days since 2000-01-01, martian",
        "1, moons since 2000-01-01, standard",
        "9.97e36, days since 2000-01-01, standard"
    })
    void tellsAnUnreadableAxis(double value, String units, String calendar) {
        assertThat(TimeUnits.stamp(value, units, calendar).readable()).isFalse();
    }

    @ParameterizedTest
    @EnumSource(Calendar.class)
    void labelsReadBackAndSeasonsHold(Calendar calendar) {
        new SplittableRandom(1).ints(200, -300_000, 300_000).forEach(count -> assertThat(
                        Dates.find(calendar.label(count), calendar).map(Stamp::count))
                .contains((double) count));
        for (int year : new int[] {1850, 1970, 2100}) {
            assertThat(Dates.find(year + "-07-01", calendar).orElseThrow().days())
                    .isCloseTo(
                            (double) LocalDate.of(year, 7, 1).toEpochDay(),
                            within(calendar == Calendar.JULIAN ? 14.5 : 2));
        }
    }
}
