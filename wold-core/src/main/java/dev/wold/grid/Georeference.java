package dev.wold.grid;

/** Where a grid lies on a map: an affine transform from cell positions to map coordinates. Immutable. */
public final class Georeference {
    private final double[] transform;

    private Georeference(double[] transform) {
        this.transform = transform;
    }

    /** From GDAL's six numbers: x of the top-left corner, x per column, x per row, then the same three for y. */
    public static Georeference of(double x, double xPerCol, double xPerRow, double y, double yPerCol, double yPerRow) {
        return new Georeference(new double[] {x, xPerCol, xPerRow, y, yPerCol, yPerRow});
    }

    /** The map x of a cell's centre. */
    public double x(Cell cell) {
        return transform[0] + transform[1] * (cell.col() + 0.5) + transform[2] * (cell.row() + 0.5);
    }

    /** The map y of a cell's centre. */
    public double y(Cell cell) {
        return transform[3] + transform[4] * (cell.col() + 0.5) + transform[5] * (cell.row() + 0.5);
    }

    /** The georeference of a grid whose top-left cell is at {@code row}, {@code col} of this one. */
    public Georeference shifted(int row, int col) {
        double[] moved = transform.clone();
        moved[0] += transform[1] * col + transform[2] * row;
        moved[3] += transform[4] * col + transform[5] * row;
        return new Georeference(moved);
    }
}
