// OpenCV, through the overloads that take plain pointers. Its fills include the outline.
#include <opencv2/imgproc.hpp>
#include <vector>

#include "bench/shapes/peer.hpp"

namespace {

class OpenCv {
  public:
    // One 32-bit channel spares it the packing of four.
    OpenCv(const drawing &source, const canvas &target)
        : shapes(source), image(target.height, target.width, CV_32SC1, target.pixels),
          fraction_bits(source.points ? 0 : 8) {
        double scale = 1 << fraction_bits;
        for (size_t i = 0; i < shapes.point_count; i++) {
            tl_point_d point = centred_point(&shapes, i);
            points.emplace_back(cvRound((point.x - 0.5) * scale), cvRound((point.y - 0.5) * scale));
        }
        for (size_t ring = 0; ring < shapes.ring_count; ring++) {
            rings.push_back(points.data() + first_point(&shapes, ring));
            sizes.push_back(int(first_point(&shapes, ring + 1) - first_point(&shapes, ring)));
        }
    }

    void draw() {
        for (size_t shape = 0; shape < shapes.shape_count; shape++) {
            cv::Scalar value(int32_t(shapes.values[shape]));
            size_t ring = first_ring(&shapes, shape);
            int ring_count = int(first_ring(&shapes, shape + 1) - ring);
            if (shapes.lines && sizes[ring] == 2)
                cv::line(image, rings[ring][0], rings[ring][1], value, 1, cv::LINE_8,
                         fraction_bits);
            else if (shapes.lines)
                cv::polylines(image, &rings[ring], &sizes[ring], 1, false, value, 1, cv::LINE_8,
                              fraction_bits);
            else if (ring_count == 1 && sizes[ring] == 3)
                cv::fillConvexPoly(image, rings[ring], 3, value, cv::LINE_8, fraction_bits);
            else
                cv::fillPoly(image, &rings[ring], &sizes[ring], ring_count, value, cv::LINE_8,
                             fraction_bits);
        }
    }

  private:
    const drawing &shapes;
    cv::Mat image;
    int fraction_bits;
    std::vector<cv::Point> points;
    std::vector<const cv::Point *> rings;
    std::vector<int> sizes;
};

} // namespace

contender opencv_contender(const drawing *shapes, const canvas *target) {
    return make_contender<OpenCv>("opencv", shapes, target);
}
