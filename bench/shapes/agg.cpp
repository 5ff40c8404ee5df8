// Anti-Grain Geometry: its Bresenham lines, and its rasterizer with binary scanlines.
#include <agg_gamma_functions.h>
#include <agg_pixfmt_rgba.h>
#include <agg_rasterizer_scanline_aa.h>
#include <agg_renderer_primitives.h>
#include <agg_renderer_scanline.h>
#include <agg_scanline_bin.h>
#include <vector>

#include "bench/shapes/peer.hpp"

namespace {

class Agg {
  public:
    Agg(const drawing &source, const canvas &target)
        : shapes(source), rows(static_cast<agg::int8u *>(target.pixels), target.width,
                               target.height, 4 * target.width),
          pixels(rows), renderer(pixels) {
        for (size_t i = 0; i < shapes.point_count; i++) {
            tl_point_d point = centred_point(&shapes, i);
            points.emplace_back(agg::iround(point.x * agg::poly_subpixel_scale),
                                agg::iround(point.y * agg::poly_subpixel_scale));
        }
        for (size_t i = 0; i < shapes.shape_count; i++)
            colors.push_back(agg::rgb8_packed(shapes.values[i]));
        rasterizer.gamma(agg::gamma_threshold(0.5));
        rasterizer.filling_rule(agg::fill_even_odd);
        if (!shapes.inside)
            rasterizer.clip_box(0, 0, target.width, target.height);
    }

    void draw() {
        if (!shapes.lines)
            fill_polygons();
        else if (shapes.point_count == 2 * shapes.shape_count)
            draw_lines();
        else
            draw_polylines();
    }

  private:
    using Renderer = agg::renderer_base<agg::pixfmt_bgra32>;

    void draw_lines() {
        agg::renderer_primitives<Renderer> pen(renderer);
        for (size_t i = 0; i < shapes.shape_count; i++) {
            agg::point_i from = points[2 * i], to = points[2 * i + 1];
            pen.line_color(colors[i]);
            pen.line(from.x, from.y, to.x, to.y, true);
        }
    }

    void draw_polylines() {
        agg::renderer_primitives<Renderer> pen(renderer);
        for (size_t shape = 0; shape < shapes.shape_count; shape++) {
            size_t first = first_point(&shapes, shape), end = first_point(&shapes, shape + 1);
            pen.line_color(colors[shape]);
            pen.move_to(points[first].x, points[first].y);
            for (size_t i = first + 1; i < end; i++)
                pen.line_to(points[i].x, points[i].y, i + 1 == end);
        }
    }

    void add_ring(size_t first, size_t end) {
        if (first < end)
            rasterizer.move_to(points[first].x, points[first].y);
        for (size_t i = first + 1; i < end; i++)
            rasterizer.line_to(points[i].x, points[i].y);
    }

    void fill_polygons() {
        for (size_t shape = 0; shape < shapes.shape_count; shape++) {
            rasterizer.reset();
            size_t end = first_ring(&shapes, shape + 1);
            for (size_t ring = first_ring(&shapes, shape); ring < end; ring++)
                add_ring(first_point(&shapes, ring), first_point(&shapes, ring + 1));
            agg::render_scanlines_bin_solid(rasterizer, scanline, renderer, colors[shape]);
        }
    }

    const drawing &shapes;
    agg::rendering_buffer rows;
    agg::pixfmt_bgra32 pixels;
    Renderer renderer;
    agg::rasterizer_scanline_aa<> rasterizer;
    agg::scanline_bin scanline;
    std::vector<agg::point_i> points;
    std::vector<agg::rgba8> colors;
};

} // namespace

contender agg_contender(const drawing *shapes, const canvas *target) {
    return make_contender<Agg>("agg", shapes, target);
}
