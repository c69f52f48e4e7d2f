/**
 * Fills a scene that is too large to solve at once. Every tile is surveyed ({@link dev.wold.internal.tile.Survey}), one
 * model is settled for all ({@link dev.wold.internal.tile.Plan}), each tile is filled from the data around it ({@link
 * dev.wold.internal.tile.TileTask}), a coarse pass spans the gaps that are wider than the overlap ({@link
 * dev.wold.internal.tile.CoarsePass}), and any rectangle of the result is put together ({@link
 * dev.wold.internal.tile.Assembly}). Each step is a pure function, so that one machine and a cluster run the same ones.
 */
@NullMarked
package dev.wold.internal.tile;

import org.jspecify.annotations.NullMarked;
