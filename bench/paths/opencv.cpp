// OpenCV's thick lines and filled circles, on whole pixels, which is its fastest way.
#include <opencv2/imgproc.hpp>
#include <vector>

#include "bench/paths/contenders.h"
#include "bench/shapes/peer.hpp"

namespace {

class OpenCv {
  public:
    // It smooths only 8-bit channels. For hard edges, one of 32 bits spares it the packing of four.
    OpenCv(const artwork &source, const canvas &target)
        : art(source),
          image(target.height, target.width, art.is_hard ? CV_32SC1 : CV_8UC4, target.pixels) {
        for (size_t i = 0; i < art.batch->point_count; i++)
            points.emplace_back(art.batch->points[i].x, art.batch->points[i].y);
    }

    void draw() {
        int type = art.is_hard ? cv::LINE_8 : cv::LINE_AA, width = int(art.marks->stroke.width);
        for (size_t i = 0; i < art.count; i++) {
            tl_color color = art.marks[i].color;
            cv::Scalar value = art.is_hard ? cv::Scalar(int32_t(art.batch->values[i]))
                                           : cv::Scalar(color.b, color.g, color.r, color.a);
            const cv::Point *ring = &points[first_point(art.batch, i)];
            int size = int(first_point(art.batch, i + 1) - first_point(art.batch, i));
            if (art.radius > 0)
                cv::circle(image, *ring, int(art.radius), value, cv::FILLED, type);
            else if (size == 2)
                cv::line(image, ring[0], ring[1], value, width, type);
            else
                cv::polylines(image, &ring, &size, 1, false, value, width, type);
        }
    }

  private:
    const artwork &art;
    cv::Mat image;
    std::vector<cv::Point> points;
};

} // namespace

contender opencv_artist(const artwork *art, const canvas *target) {
    return make_contender<OpenCv>("opencv", art, target);
}
