package dev.wold.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.wold.io.ModelFiles;
import dev.wold.predict.internal.scene.Plan;
import dev.wold.predict.internal.scene.Tiling;
import dev.wold.run.Warning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A {@link Plan} on its way between machines, with its model as the text of a model file. */
@DefaultSerializer(JavaSerializer.class)
record SentPlan(Tiling tiling, String model, Plan.Use use, List<int[]> open, List<Warning> warnings)
        implements Serializable {
    static SentPlan of(Plan plan) {
        return new SentPlan(
                plan.tiling(),
                ModelFiles.toJson(plan.model()),
                plan.use(),
                new ArrayList<>(plan.open()),
                new ArrayList<>(plan.warnings()));
    }

    Plan plan() {
        return new Plan(tiling, ModelFiles.parse(model), use, open, warnings);
    }
}
