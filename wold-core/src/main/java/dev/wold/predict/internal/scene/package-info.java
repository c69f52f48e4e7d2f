/**
 * The one {@link dev.wold.predict.internal.scene.Pipeline} of a fill. In a scene that is too large to solve at once, every
 * tile is surveyed ({@code Survey}), one model is settled for all ({@code Plan}), each tile is filled from the data around
 * it ({@code TileTask}), a coarse pass spans the gaps that are wider than the overlap ({@code CoarsePass}), and any
 * rectangle of the result is put together ({@code Assembly}). Each step is a pure function, so that one machine and a
 * cluster run the same ones.
 */
@NullMarked
package dev.wold.predict.internal.scene;

import org.jspecify.annotations.NullMarked;
