package dev.wold.io.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
        "2024-01-05 01:00 PM, 2024-01-05T13:00:00",
        "2024-01-05 12:30am, 2024-01-05T00:30:00",
        "2024-01-05 9:30, 2024-01-05T09:30:00",
        "20240105 9:30 pm -05:00, 2024-01-06T02:30:00",
        "2024-01-05 13:00 PM, unreadable",
        "5 Jan 2024 3 PM, 2024-01-05T15:00:00",
        "'March 5, 2024', 2024-03-05",
        "ndvi_05MAR2024.tif, 2024-03-05",
        "B4_Mar2024.tif, 2024-03-01",
        "2024_March_10m.tif, 2024-03-01",
        "Marsh_2024.tif, 2024-01-01",
        "31/01/2021, 2021-01-31",
        "1/31/2021 4:05, 2021-01-31T04:05:00",
        "VNL_v21_npp_2013_global_c202205302300.tif, 2013-01-01",
        "tas_201304_v20190710.nc, 2013-04-01",
        "OR_ABI-L2-LSTC-M6_G16_s20200111801176_e20200111803549_c20200111805241.nc, 2020-01-11T18:01:17",
        "SVI01_npp_d20200301_t1035123_e1036365_b43210_c20200302110000123456.h5, 2020-03-01T10:35:12",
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
        assertThat(NameDates.of(name)
                        .map(stamp -> stamp.readable() ? stamp.label() : "unreadable")
                        .orElse("none"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "cover_2013_l48_20210604.img cover_2016_l48_20210604.img, 2013-01-01 2016-01-01",
        "20220530_run_20130105.tif 20220530_run_20130205.tif, 2013-01-05 2013-02-05",
        "plot_1987_20200301.tif plot_1987_20200317.tif, 2020-03-01 2020-03-17",
        "LC08_20200301_20200822.TIF LC08_20200301_20200905.TIF, 2020-03-01 2020-03-01",
        "a_01-02-2021.tif a_13-02-2021.tif, 2021-02-01 2021-02-13",
        "a_01-02-2021.tif a_02-13-2021.tif, 2021-01-02 2021-02-13",
        "cover_2019_20210604.img cover_2021_20230630.img, 2021-06-04 2023-06-30 or 2019"
    })
    void theNamesOfASeriesAreReadTogether(String names, String expected) {
        NameDates found = NameDates.of(List.of(names.split(" ")));
        assertThat(found.dates().stream()
                                .map(date -> date.orElseThrow().label())
                                .collect(Collectors.joining(" "))
                        + (found.rival().isEmpty() ? "" : " or " + found.rival()))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "2020-01-01 2020-01-02 2020-01-03, 2020-01-02 2020-01-03 2020-01-04, -1 0 1",
        "2020-01-01T10:05 2020-01-06T10:07, 2020-01-06T12:00 2020-01-01T12:00, 1 0",
        "2020-01-01T06:00 2020-01-01T18:00, 2020-01-01 2020-01-02, 0 0",
        "2020-01-01T00:00 2020-01-01T01:00 2020-01-01T02:00, 2020-01-01T01:00:03 2020-01-01T02:00:03, -1 0 1",
        "2020-01-01T10:00 2020-01-01T14:00, 2020-01-01T14:00 2020-01-02T14:00, -1 0",
        "2020-01-16T12:00 2020-02-15, 2020-02-01 2020-01-01, 1 0",
        "2020-01-05 2020-02-06, 2020-01-21 2020-02-22, -1 -1",
        "2020-01-05 2020-02-06, 2020-02 2020-03, -1 0",
        "2020-01, 2020-01-01 2020-01-02, -1"
    })
    void datesMeetByTheirDayOrMonthUnlessThatIsAmbiguous(String data, String helper, String expected) {
        assertThat(DateMatch.of(stamps(data), stamps(helper)))
                .containsExactly(Stream.of(expected.split(" "))
                        .mapToInt(Integer::parseInt)
                        .toArray());
    }

    private static List<Stamp> stamps(String dates) {
        return Stream.of(dates.split(" "))
                .map(date -> Dates.find(date).orElseThrow())
                .toList();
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
