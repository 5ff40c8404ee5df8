#include "topleft/camera.h"

#include "base/context.h"
#include "mesh/algebra.h"

#define DEFAULT_FOV 30.0
#define LEAST_FOV 1e-6

/* The fraction of the picture's width or height that the subject's box may take. */
#define FILL 0.94

/* However wide the view, the eye stays this many of the subject's radii in front of its box. */
#define CLEARANCE 0.1

/* Below this sine of the angle between them, `up` and the view direction give no orientation. */
#define LEAST_UP_SINE 1e-12

/* The camera's axes in the world. */
typedef struct axes {
    vec3 right, down, forward;
} axes;

static void set_pose(tl_camera *camera, axes pose, vec3 eye) {
    const vec3 rows[3] = {pose.right, pose.down, pose.forward};
    double *matrix = camera->world_to_camera;
    for (int i = 0; i < 3; i++, matrix += 4) {
        matrix[0] = rows[i].x;
        matrix[1] = rows[i].y;
        matrix[2] = rows[i].z;
        matrix[3] = -vec3_dot(rows[i], eye);
    }
    matrix[0] = matrix[1] = matrix[2] = 0;
    matrix[3] = 1;
}

tl_status tl_camera_look_at(tl_camera *camera, const double eye[3], const double target[3],
                            const double up[3]) {
    if (!camera || !eye || !target || !up)
        return TL_ERROR_NULL;
    if (!vec3_is_within(vec3_from(eye), COORDINATE_LIMIT) ||
        !vec3_is_within(vec3_from(target), COORDINATE_LIMIT) ||
        !vec3_is_within(vec3_from(up), COORDINATE_LIMIT))
        return TL_ERROR_CAMERA;
    vec3 forward = vec3_unit(vec3_sub(vec3_from(target), vec3_from(eye)));
    vec3 right = vec3_cross(forward, vec3_unit(vec3_from(up)));
    if (vec3_length(right) < LEAST_UP_SINE)
        return TL_ERROR_CAMERA;
    right = vec3_unit(right);
    set_pose(camera, (axes){right, vec3_cross(forward, right), forward}, vec3_from(eye));
    return TL_OK;
}

/* `a` turned towards `b`, which is at a right angle to it. */
static vec3 turned(vec3 a, vec3 b, double degrees) {
    return vec3_add(vec3_scale(a, tli_cosine(degrees)), vec3_scale(b, tli_sine(degrees)));
}

static axes orbit_axes(const tl_orbit *orbit) {
    static const struct {
        vec3 up, front;
    } worlds[] = {[TL_UP_Y] = {{0, 1, 0}, {0, 0, 1}},
                  [TL_UP_Z] = {{0, 0, 1}, {0, -1, 0}},
                  [TL_UP_X] = {{1, 0, 0}, {0, 0, 1}}};
    vec3 up = worlds[orbit->up].up, front = worlds[orbit->up].front;
    vec3 outward = turned(front, vec3_cross(up, front), orbit->azimuth);
    vec3 right = vec3_cross(up, outward);
    vec3 forward = vec3_scale(turned(outward, up, orbit->elevation), -1);
    return (axes){right, vec3_cross(forward, right), forward};
}

/* How far the subject reaches from its centre along `direction`, times the length of that. */
static double reach(vec3 half_size, vec3 direction, bool steady) {
    if (steady)
        return vec3_length(half_size) * vec3_length(direction);
    return half_size.x * abs_real(direction.x) + half_size.y * abs_real(direction.y) +
           half_size.z * abs_real(direction.z);
}

/* The distance from which the subject stays within `slope` of the view axis, along `side`. */
static double fitting_distance(vec3 half_size, axes pose, vec3 side, double slope, bool steady) {
    vec3 across = vec3_scale(side, 1 / slope);
    return max_real(reach(half_size, vec3_add(pose.forward, across), steady),
                    reach(half_size, vec3_sub(pose.forward, across), steady));
}

static bool orbit_is_valid(const tl_orbit *orbit) {
    return is_within(orbit->azimuth, COORDINATE_LIMIT) &&
           is_within(orbit->elevation, COORDINATE_LIMIT) &&
           (orbit->fov == 0 || (orbit->fov >= LEAST_FOV && orbit->fov < 180)) &&
           (unsigned)orbit->up <= TL_UP_X && TL_RESERVED_IS_ZERO(orbit);
}

static void frame_box(tl_camera *camera, double width, double height, vec3 centre, vec3 half_size,
                      const tl_orbit *orbit) {
    axes pose = orbit_axes(orbit);
    double radius = vec3_length(half_size), focal, distance;
    double room_x = FILL * width / 2, room_y = FILL * height / 2;
    if (orbit->orthographic) {
        double per_pixel = max_real(reach(half_size, pose.right, orbit->steady) / room_x,
                                    reach(half_size, pose.down, orbit->steady) / room_y);
        focal = 1 / max_real(per_pixel, CLEARANCE * radius / max_real(room_x, room_y));
        distance = 2 * radius;
    } else {
        double half_fov = (orbit->fov == 0 ? DEFAULT_FOV : orbit->fov) / 2;
        focal = height / 2 * tli_cosine(half_fov) / tli_sine(half_fov);
        distance =
            max_real(fitting_distance(half_size, pose, pose.right, room_x / focal, orbit->steady),
                     fitting_distance(half_size, pose, pose.down, room_y / focal, orbit->steady));
        distance =
            max_real(distance, reach(half_size, pose.forward, orbit->steady) + CLEARANCE * radius);
    }
    *camera = (tl_camera){.fx = focal,
                          .fy = focal,
                          .cx = (width - 1) / 2,
                          .cy = (height - 1) / 2,
                          .orthographic = orbit->orthographic};
    set_pose(camera, pose, vec3_sub(centre, vec3_scale(pose.forward, distance)));
}

tl_status tl_camera_orbit(tl_camera *camera, int32_t width, int32_t height, const tl_bounds *bounds,
                          const tl_orbit *orbit) {
    static const tl_orbit defaults = {0};
    if (!camera || !bounds)
        return TL_ERROR_NULL;
    if (width <= 0 || height <= 0)
        return TL_ERROR_SIZE;
    if (orbit && !orbit_is_valid(orbit))
        return TL_ERROR_OPTION;
    vec3 low = vec3_from(bounds->min), high = vec3_from(bounds->max);
    if (low.x > high.x || low.y > high.y || low.z > high.z)
        low = high = (vec3){0, 0, 0};
    if (!vec3_is_within(low, COORDINATE_LIMIT) || !vec3_is_within(high, COORDINATE_LIMIT))
        return TL_ERROR_COORDINATE;
    vec3 half_size = vec3_scale(vec3_sub(high, low), 0.5), centre = vec3_add(low, half_size);
    if (vec3_is_within(half_size, 1 / COORDINATE_LIMIT))
        half_size = (vec3){1, 1, 1};
    frame_box(camera, width, height, centre, half_size, orbit ? orbit : &defaults);
    return TL_OK;
}
