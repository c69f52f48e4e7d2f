package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Labels that could be taken for something else: a workbook's dates, and those that start as comments do. */
class LabelsTest {
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    @TempDir
    Path folder;

    private List<String> labels(Path file, String... warnings) throws IOException {
        Path out = folder.resolve("out.csv");
        try (Raster raster = Fixtures.open(file)) {
            raster.write(Fixtures.bands(raster), Raster.Content.VALUES, out);
            assertThat(Fixtures.warningCodes(raster)).containsExactly(warnings);
        }
        return Files.readAllLines(out).stream()
                .map(line -> line.substring(0, line.indexOf(',')).replaceAll("\"|\\.0$", ""))
                .toList();
    }

    private List<String> labels(String text, String... warnings) throws IOException {
        return labels(Files.writeString(folder.resolve("in.csv"), text), warnings);
    }

    @Test
    void aLineShapedLikeTheDataAmongTheDataIsData() throws IOException {
        assertThat(labels("# by,1,2\nplot,a,b\n#1,1.5,2\nP2,3,4.5\n# checked, twice\n#3,5,6\nP4,7,1\n# end\n"))
                .containsExactly("plot", "#1", "P2", "#3", "P4");
        assertThat(labels("plot,a,b\n#1,1.5,2\n#2,3,4.5\n#3,5,6\n")).containsExactly("plot", "#1", "#2", "#3");
        assertThat(labels("id,a,b\n1,1.5,2\n2,3,4.5\n#3,5,6\n4,7,1\n")).containsExactly("id", "1", "2", "#3", "4");
    }

    @Test
    void aRowOfNumbersThatIsCommentedOutIsSkippedAloud() throws IOException {
        assertThat(labels("1.5,2,7\n#9.5,4,1\n0.5,6,3\n", "comment-skipped")).containsExactly("1.5", "0.5");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "yyyy\\-mm\\-dd | n | 45292 | false | 2024-01-01",
                "d/m/yy h:mm | n | 45292.75 | false | 2024-01-01T18:00",
                "[$-409]mmm yy | n | 43830 | true | 2024-01-01",
                "h:mm | n | 0.5 | false | 12:00",
                "0.0 &quot;days&quot;;[Red]0 | n | 45292 | false | 45292",
                "General | d | 2024-01-01T00:00:00 | false | 2024-01-01"
            })
    void aWorkbooksDatesAreLabels(String format, String type, String stored, boolean from1904, String label)
            throws IOException {
        String row = "<row r='@'><c r='A@' s='1' t='" + type + "'><v>" + stored
                + "</v></c><c r='B@'><v>@.5</v></c><c r='C@'><v>7</v></c></row>";
        String header = "<row r='1'>"
                + "<c r='A1' t='str'><v>id</v></c><c r='B1' t='str'><v>a</v></c><c r='C1' t='str'><v>b</v></c></row>";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPE + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='" + RELATIONS + "'><workbookPr date1904='" + from1904
                        + "'/><sheets><sheet name='s' sheetId='1' r:id='r1'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='r1' Target='worksheets/sheet1.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='" + format
                        + "'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs></styleSheet>",
                "xl/worksheets/sheet1.xml",
                "<worksheet><sheetData>" + header + row.replace("@", "2") + row.replace("@", "3")
                        + "</sheetData></worksheet>");
        Path file = folder.resolve("dates.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        assertThat(labels(file)).containsExactly("id", label, label);
    }
}
