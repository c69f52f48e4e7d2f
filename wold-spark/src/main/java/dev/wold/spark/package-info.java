/**
 * Fills rasters and DataFrames on Apache Spark, with the tile task that one machine runs. Start at {@link
 * dev.wold.spark.WoldSpark}. Kryo cannot rebuild a record, so those that travel ask it for Java's serialisation.
 */
@NullMarked
package dev.wold.spark;

import org.jspecify.annotations.NullMarked;
