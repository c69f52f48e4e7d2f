package dev.wold.predict;

import dev.wold.grid.Cell;

/**
 * A cell chosen to be measured or given up. The grid's georeference turns it into map coordinates.
 *
 * @param cell where it lies
 * @param totalVariance the summed prediction variance after this site and those before it
 */
public record Site(Cell cell, double totalVariance) {}
