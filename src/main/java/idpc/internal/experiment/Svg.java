package idpc.internal.experiment;

import idpc.internal.message.Numbers;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;

/**
 * A small drawing, with a plot area whose axes map values to positions. Its look comes from the report's style sheet.
 */
final class Svg {
    private static final int LEFT = 52;
    private static final int TOP = 28;
    private static final int RIGHT = 16;
    private static final int BOTTOM = 40;

    /** An axis from one round number to another. */
    record Axis(String title, double least, double most, double step) {
        static Axis covering(String title, double least, double most) {
            double span = most > least ? most - least : Math.max(1, Math.abs(most) / 5);
            double power = Math.pow(10, Math.floor(Math.log10(span / 5)));
            double step = DoubleStream.of(1, 2, 5, 10)
                    .map(factor -> factor * power)
                    .filter(size -> span / size <= 5.0001)
                    .findFirst()
                    .orElseThrow();
            return new Axis(title, Math.floor(least / step) * step, Math.ceil((least + span) / step) * step, step);
        }

        double share(double value) {
            return (value - least) / (most - least);
        }

        double[] ticks() {
            return IntStream.rangeClosed(0, (int) Math.round((most - least) / step))
                    .mapToDouble(tick -> least + tick * step)
                    .toArray();
        }
    }

    private final StringBuilder body = new StringBuilder();
    private final int width;
    private final int height;

    Svg(String title, int width, int height) {
        this.width = width;
        this.height = height;
        body.append("<title>" + StringEscapeUtils.escapeHtml4(title) + "</title>");
        text(width / 2.0, 16, "title", StringUtils.abbreviateMiddle(title, "…", width / 8));
    }

    double x(Axis axis, double value) {
        return LEFT + axis.share(value) * (width - LEFT - RIGHT);
    }

    double y(Axis axis, double value) {
        return height - BOTTOM - axis.share(value) * (height - TOP - BOTTOM);
    }

    void axes(Axis across, Axis up) {
        for (double tick : across.ticks()) {
            text(x(across, tick), height - BOTTOM + 16, "tick", label(tick, across));
        }
        for (double tick : up.ticks()) {
            line("grid", LEFT, y(up, tick), width - RIGHT, y(up, tick));
            text(LEFT - 6, y(up, tick) + 4, "tick end", label(tick, up));
        }
        text((width + LEFT) / 2.0, height - 5, "tick", across.title());
        body.append("<text class=\"tick\" transform=\"translate(11 " + (height - BOTTOM + TOP) / 2 + ") rotate(-90)\">"
                + up.title() + "</text>");
    }

    private static String label(double tick, Axis axis) {
        return axis.step() >= 1e6
                ? Numbers.rounded(tick / 1e6) + "M"
                : axis.step() >= 1000 ? Numbers.rounded(tick / 1000) + "k" : Numbers.rounded(tick);
    }

    /** A line through points given as x, y, x, y and so on. */
    void line(String style, double... points) {
        body.append("<polyline class=\"" + style + "\" points=\""
                + Arrays.stream(points).mapToObj(Svg::number).collect(Collectors.joining(" ")) + "\"/>");
    }

    void text(double x, double y, String style, String text) {
        body.append("<text class=\"" + style + "\" x=\"" + number(x) + "\" y=\"" + number(y) + "\">"
                + StringEscapeUtils.escapeHtml4(text) + "</text>");
    }

    /** A marker with a tooltip. */
    void mark(double x, double y, String style, String sign, String name) {
        body.append("<g><title>" + StringEscapeUtils.escapeHtml4(name) + "</title>");
        text(x, y + 4, style, sign);
        body.append("</g>");
    }

    private static String number(double value) {
        return Numbers.plain(Math.rint(value * 10) / 10);
    }

    @Override
    public String toString() {
        return "<svg role=\"img\" width=\"" + width + "\" viewBox=\"0 0 " + width + " " + height + "\">" + body
                + "</svg>\n";
    }
}
