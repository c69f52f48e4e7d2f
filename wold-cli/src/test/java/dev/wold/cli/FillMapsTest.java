package dev.wold.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.options.SelectOption;
import dev.wold.cli.internal.report.FillMaps;
import dev.wold.cli.internal.report.LayerLabel;
import dev.wold.grid.Grid;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.recipe.CallKind;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.scene.Window;
import dev.wold.predict.internal.screen.Screening;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A fill's maps in each browser: stacks, thinning, classes, angles and calls. */
@ParameterizedClass
@EnumSource(Viewer.class)
class FillMapsTest extends InBrowser {
    FillMapsTest(Viewer viewer) {
        super(viewer);
    }

    private static Prediction filled(Grid grid, Use use, int[] wild, FillOptions options) {
        int[] gaps = IntStream.range(0, grid.size())
                .filter(cell -> grid.isGap(cell / grid.cols(), cell % grid.cols()))
                .filter(cell -> cell % grid.cols() > 0)
                .toArray();
        GapLaw law = new GapLaw(AppliedModel.of(Scenes.MODEL, use))
                .at(
                        gaps,
                        Arrays.stream(gaps).mapToDouble(cell -> 2).toArray(),
                        Arrays.stream(gaps).mapToDouble(cell -> 9).toArray());
        BitSet called = new BitSet();
        Arrays.stream(gaps).limit(1).forEach(called::set);
        return Prediction.of(
                grid,
                law.withCall(CallKind.DRAWN_BACK, called)
                        .withScreening(Screening.given(grid, wild, Recipe.of(options.withRangeDetection(false)))));
    }

    /** Numbers whose gaps are filled with 2 ± 3, but for those in the first column. The first of them is drawn back. */
    private static Prediction filled(Grid grid, int... wild) {
        return filled(grid, Use.GIVEN, wild, FillOptions.defaults());
    }

    private void open(Window extent, List<Integer> palette, Prediction... layers) {
        Grid first = layers[0].input();
        FillMaps maps = new FillMaps(
                first.rows(),
                first.cols(),
                IntStream.range(0, layers.length)
                        .mapToObj(layer ->
                                new LayerLabel(layer == 1 ? HOSTILE : "Day " + layer, "K", layer, 0, extent, palette))
                        .toList(),
                0.95);
        IntStream.range(0, layers.length).forEach(layer -> maps.add(layer, 0, layers[layer]));
        open(new dev.wold.cli.internal.report.Page("Maps").add(maps));
    }

    private void open(Prediction... layers) {
        open(new Window(0, 0, layers[0].input().rows(), layers[0].input().cols()), List.of(), layers);
    }

    /** Layers whose every value tells its layer and column. The second has a wild cell, and the third a gap. */
    private static Prediction[] days(int side, int count) {
        return IntStream.range(0, count)
                .mapToObj(day -> filled(
                        Scenes.of(
                                side,
                                side,
                                (row, col) -> (row == 1 && col == 5 && day == 2) || (row == 3 && col == 0)
                                        ? Double.NaN
                                        : 100 * day + col / 100.0),
                        day == 1 ? new int[] {3} : new int[0]))
                .toArray(Prediction[]::new);
    }

    /** The colour of a cell in a picture, or in the outlines, with its opacity. */
    private Object colour(String picture, double down, double across) {
        return page.locator(picture).first().evaluate("""
async (picture, [down, across]) => {
  await picture.decode?.();
  const pen = new OffscreenCanvas(200, 200).getContext("2d");
  pen.imageSmoothingEnabled = false;
  pen.drawImage(picture, 0, 0, 200, 200);
  return pen.getImageData(200 * across, 200 * down, 1, 1).data.join();
}""", List.of(down, across));
    }

    @Test
    void aStackHasAChooserASeriesAndItsWildCells() {
        open(days(10, 4));
        assertThat(page.locator("#layer option:checked")).hasText("Day 2");
        assertThat(page.locator("#series figcaption")).hasText("The series at row 2, column 6");
        assertThat(page.locator("#series path.points.c0")).hasCount(3);
        assertThat(page.locator("#series path.line.c1")).hasCount(1);
        assertThat(page.locator(".wipe .wild")).isHidden();
        String before = page.locator(".wipe [alt=Result]").getAttribute("src");
        page.selectOption("#layer", HOSTILE);
        assertThat(page.locator(".wipe [alt=Result]")).not().hasAttribute("src", before);
        assertThat(touch(map("Standard error"), 0.05, 0.35, HOSTILE + ": row 1, column 4"))
                .contains("Input: 100.03", "A wild cell: it took no part");
        assertThat(page.locator("#series figcaption")).hasText("The series at row 1, column 4");
        assertThat(page.locator(".wipe .scale span").last()).containsText("100");
        tap(page.locator("#series svg"), 0.5, 0.95);
        assertThat(page.locator("#pointer")).hasText("Day 3: 300.03");
        page.setViewportSize(360, 700);
        assertThat(page.locator("#series svg")).containsText("Day 3");
        assertThat(overlap("#series text")).isEqualTo(false);
    }

    @Test
    void afterBackTheSliderAndTheChooserAgree() {
        open(days(10, 4));
        assertThat(page.locator("#series figcaption")).containsText("The series");
        page.locator("#step").press("End");
        // Playwright loses a page that Firefox brings back from its cache. A reload restores the controls too.
        if (viewer == Viewer.FIREFOX) {
            page.reload();
        } else {
            open("fill.html");
            page.goBack();
        }
        assertThat(page.locator("#series figcaption")).containsText("The series");
        assertThat(page.evaluate(
                        "document.getElementById('layer').selectedIndex - document.getElementById('step').value"))
                .isEqualTo(0);
    }

    @Test
    void landIsNoGapCallsAreOutlinedAndCellsCountFromTheirFile() {
        open(new Window(1, 2, 9, 8), List.of(), days(10, 3));
        assertThat(touch(map("Standard error"), 0.15, 0.55, "row 1, column 4"))
                .anyMatch(line -> line.contains("drawn back"));
        assertThat(colour(".wipe canvas", 0.1, 0.55)).isNotEqualTo("0,0,0,0");
        assertThat(colour(".wipe canvas", 0.7, 0.55)).isEqualTo("0,0,0,0");
        assertThat(touch(map("Standard error"), 0.35, 0.05, "outside this layer's file"))
                .containsExactly("not filled");
        assertThat(colour(".wipe [alt=Input]", 0.35, 0.05)).isEqualTo("184,178,167,255");
        assertThat(colour(".wipe [alt=Input]", 0.15, 0.55)).isEqualTo("0,0,0,0");
    }

    @Test
    void aThinnedStackHasTheSeriesOfTheCellThatItShows() {
        open(IntStream.range(0, 3)
                .mapToObj(day -> filled(Scenes.of(
                        600, 600, (row, col) -> day == 2 && row < 60 && col > 0 ? Double.NaN : day + row + col / 1e3)))
                .toArray(Prediction[]::new));
        assertThat(page.locator("main")).containsText("one cell stands for each block of 2 × 2");
        assertThat(touch(map("Standard error"), 0.05, 0.5, "Day 2: row")).contains("Input: gap");
        String cell = page.locator("#pointer")
                .textContent()
                .lines()
                .findFirst()
                .orElseThrow()
                .replace("Day 2: ", "");
        assertThat(page.locator("#series figcaption")).hasText("The series at " + cell);
        String[] place = cell.split("\\D+");
        assertThat(number(page.locator("#series title").first().textContent()))
                .isCloseTo(Integer.parseInt(place[1]) - 1 + (Integer.parseInt(place[2]) - 1) / 1e3, within(0.01));
    }

    @Test
    void aRingOnAThinnedMapReadsItsOwnCell() {
        open(filled(Scenes.of(700, 700, (row, col) -> row == 351 && col == 211 ? 999 : 1), 351 * 700 + 211));
        assertThat(touch(map("Standard error"), 0.505, 0.305, "row 352, column 212"))
                .contains("Input: 999");
    }

    @Test
    void everyClassHasASwatchInItsFilesColour() {
        Grid classes = Scenes.of(10, 10, (row, col) -> row + col == 18 ? 200 : 1 + col / 5);
        Prediction layer = filled(classes, Use.CLASSES, new int[0], FillOptions.defaults());
        open(new Window(0, 0, 10, 10), List.of(0, 0x102030, 0x405060), layer);
        assertThat(page.locator(".wipe .swatches span")).hasText(new String[] {"1", "2", "200"});
        assertThat(page.locator(".wipe .scale")).isHidden();
        assertThat(colour(".wipe [alt=Result]", 0.5, 0.75)).isEqualTo("64,80,96,255");
        open(new Window(0, 0, 10, 10), List.of(0, 0x102030, 0x405060), layer, layer);
        assertThat(page.locator("#series")).containsText("class");
        assertThat(colour(".wipe [alt=Result]", 0.5, 0.25)).isEqualTo("16,32,48,255");
    }

    @Test
    void anglesHaveACircularScaleAndADateThatNobodyObservedIsMarked() {
        FillOptions degrees = FillOptions.defaults().withCircular(360);
        open(
                filled(Scenes.of(10, 10, (row, col) -> col < 5 ? 0 : 359.99), Use.GIVEN, new int[0], degrees),
                filled(Scenes.of(10, 10, (row, col) -> Double.NaN), Use.GIVEN, new int[0], degrees.withRange(0, 360)));
        assertThat(page.locator("#series path.points.c3")).hasCount(1);
        assertThat(page.locator("#layer option").last()).containsText("(not observed)");
        assertThat(page.locator(".wipe .scale span")).hasText(new String[] {"0", "90", "180", "270", "360"});
        assertThat(colour(".wipe [alt=Result]", 0.5, 0.25)).isEqualTo(colour(".wipe [alt=Result]", 0.5, 0.75));
        page.selectOption("#layer", new SelectOption().setIndex(1));
        assertThat(touch(map("Standard error"), 0.55, 0.55, "row 6"))
                .anyMatch(line -> line.matches("95% interval: 35\\d\\S* to \\d\\.\\d*"));
    }
}
