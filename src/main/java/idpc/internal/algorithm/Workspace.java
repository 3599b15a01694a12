package idpc.internal.algorithm;

import idpc.internal.search.OrderEvaluator;
import idpc.internal.search.TemplateCache;

/** What one evaluator works with: scratch arrays of its own, and the templates that all share. */
public record Workspace(OrderEvaluator orders, TemplateCache templates) {
    public Workspace(TemplateCache templates) {
        this(new OrderEvaluator(), templates);
    }
}
