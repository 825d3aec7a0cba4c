package dev.tangens.samples;

import java.io.IOException;
import java.nio.file.Path;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Collects the first few unknowns of an integration, and draws them against time. */
final class Plot implements ODEStepHandler {
  private static final int CURVES = 3;

  private final XYSeriesCollection curves = new XYSeriesCollection();

  @Override
  public void handleStep(ODEStateInterpolator step) {
    ODEStateAndDerivative state = step.getCurrentState();
    double[] y = state.getPrimaryState();
    for (int i = 0; i < Math.min(CURVES, y.length == 2 ? 1 : y.length); i++) {
      if (curves.getSeriesCount() == i) {
        curves.addSeries(new XYSeries("y" + (i + 1), false));
      }
      curves.getSeries(i).add(state.getTime(), y[i], false);
    }
  }

  /** Writes a picture, unless nothing was integrated. */
  void write(Path folder, String name) throws IOException {
    if (curves.getSeriesCount() > 0) {
      JFreeChart chart = ChartFactory.createXYLineChart(name, "t", "", curves);
      if (curves.getSeries(0).getMaxX() > 1e6) {
        chart.getXYPlot().setDomainAxis(new LogAxis("t"));
      }
      ChartUtils.saveChartAsPNG(folder.resolve(name + ".png").toFile(), chart, 720, 420);
    }
  }
}
