// Anti-Grain Geometry's anti-aliased fills, without its gamma table and on premultiplied pixels.
#include <agg_pixfmt_rgba.h>
#include <agg_rasterizer_scanline_aa_nogamma.h>
#include <agg_renderer_scanline.h>
#include <agg_scanline_p.h>
#include <agg_scanline_u.h>
#include <vector>

#include "bench/shapes/peer.hpp"

namespace {

class SmoothAgg {
  public:
    SmoothAgg(const drawing &source, const canvas &target)
        : shapes(source), rows(static_cast<agg::int8u *>(target.pixels), target.width,
                               target.height, 4 * target.width),
          pixels(rows), renderer(pixels) {
        for (size_t i = 0; i < shapes.point_count; i++) {
            tl_point_d point = centred_point(&shapes, i);
            points.emplace_back(agg::iround(point.x * agg::poly_subpixel_scale),
                                agg::iround(point.y * agg::poly_subpixel_scale));
        }
        for (size_t i = 0; i < shapes.shape_count; i++) {
            colors.push_back(agg::rgb8_packed(shapes.values[i]));
            colors.back().a = static_cast<agg::int8u>(shapes.values[i] >> 24);
        }
        if (!shapes.inside)
            rasterizer.clip_box(0, 0, target.width, target.height);
        // Packed scanlines suit large shapes and unpacked ones small, so AGG gets its faster.
        time_with(packed);
        packs = time_with(packed) < time_with(unpacked);
    }

    void draw() {
        if (packs)
            fill_polygons(packed);
        else
            fill_polygons(unpacked);
    }

  private:
    template <class Scanline> double time_with(Scanline &scanline) {
        double start = now_ms();
        fill_polygons(scanline);
        return now_ms() - start;
    }

    void add_ring(size_t first, size_t end) {
        if (first < end)
            rasterizer.move_to(points[first].x, points[first].y);
        for (size_t i = first + 1; i < end; i++)
            rasterizer.line_to(points[i].x, points[i].y);
    }

    template <class Scanline> void fill_polygons(Scanline &scanline) {
        for (size_t shape = 0; shape < shapes.shape_count; shape++) {
            rasterizer.reset();
            size_t end = first_ring(&shapes, shape + 1);
            for (size_t ring = first_ring(&shapes, shape); ring < end; ring++)
                add_ring(first_point(&shapes, ring), first_point(&shapes, ring + 1));
            agg::render_scanlines_aa_solid(rasterizer, scanline, renderer, colors[shape]);
        }
    }

    const drawing &shapes;
    agg::rendering_buffer rows;
    agg::pixfmt_bgra32_pre pixels;
    agg::renderer_base<agg::pixfmt_bgra32_pre> renderer;
    agg::rasterizer_scanline_aa_nogamma<> rasterizer;
    agg::scanline_p8 packed;
    agg::scanline_u8 unpacked;
    bool packs = true;
    std::vector<agg::point_i> points;
    std::vector<agg::rgba8> colors;
};

} // namespace

contender agg_smooth_contender(const drawing *shapes, const canvas *target) {
    return make_contender<SmoothAgg>("agg", shapes, target);
}
