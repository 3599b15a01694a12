package idpc.internal.algorithm;

import idpc.internal.evolution.Fitness;
import idpc.internal.search.Problem;
import idpc.internal.search.Template;
import org.jspecify.annotations.Nullable;

/** Evaluates orders on the shared templates. It lives for one step, so that only the cache keeps templates alive. */
public final class TemplateFitness implements Fitness {
    private final Problem[] problems;
    private final Workspace workspace;
    private final @Nullable Template[] templates;

    public TemplateFitness(Problem[] problems, Workspace workspace) {
        this.problems = problems;
        this.workspace = workspace;
        this.templates = new Template[problems.length];
    }

    @Override
    public double cost(int task, int[] genes) {
        Template template = templates[task];
        if (template == null) {
            template = workspace.templates().get(problems[task]);
            templates[task] = template;
        }
        return workspace.orders().cost(template, problems[task].source(), genes);
    }

    @Override
    public int[] path() {
        return workspace.orders().path();
    }
}
