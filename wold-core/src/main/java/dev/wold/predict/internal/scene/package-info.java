/**
 * Fills a scene that is too large to solve at once. Every tile is surveyed ({@link dev.wold.predict.internal.scene.Survey}), one
 * model is settled for all ({@link dev.wold.predict.internal.scene.Plan}), each tile is filled from the data around it ({@link
 * dev.wold.predict.internal.scene.TileTask}), a coarse pass spans the gaps that are wider than the overlap ({@link
 * dev.wold.predict.internal.scene.CoarsePass}), and any rectangle of the result is put together ({@link
 * dev.wold.predict.internal.scene.Assembly}). Each step is a pure function, so that one machine and a cluster run the same ones.
 */
@NullMarked
package dev.wold.predict.internal.scene;

import org.jspecify.annotations.NullMarked;
